package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.live.Change;
import org.spanforest.live.LiveForest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "live", description = "Single changes and batches of a live forest, over a warm solve.")
final class LiveSuite implements Callable<Void> {
    private static final int MILLION = 1_000_000;

    @Option(
            names = "--changes",
            description = "How many single changes of each kind are timed. The default is ${DEFAULT-VALUE}.")
    int changes = 50_000;

    @Option(names = "--no-growth", description = "Leave out the graphs of 100,000 and of 10M vertices.")
    boolean noGrowth;

    private final Random random = new Random(1);
    private final Table singles = new Table(
            "One change",
            "warm solve, ms",
            "mean, us",
            "median",
            "99th percentile",
            "worst",
            "solve over mean",
            "worst over solve");
    private final Table batches = new Table("One batch, at degree 6", "changes", "ms", "over a warm solve");
    private final Table memory = new Table("Graph", "bytes an edge");

    @Override
    public Void call() throws Exception {
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2))) {
            Graph graph = Workload.RANDOM_6.graph();
            timeSingles(solver, "1M, degree 6", graph);
            timeSingles(solver, "1M, grid", GraphGenerator.grid(MILLION, 1).toGraph());
            timePath(solver);
            timeBatches(solver, graph);
            for (int vertices : noGrowth ? new int[0] : new int[] {MILLION / 10, 10 * MILLION}) {
                timeSingles(
                        solver,
                        vertices + ", degree 6",
                        GraphGenerator.random(vertices, 6, 1).toGraph());
            }
        }
        List.of(singles, batches, memory).forEach(Table::print);
        return null;
    }

    private void timeSingles(Solver solver, String title, Graph graph) throws Exception {
        int edges = (int) graph.edgeCount();
        int vertices = graph.vertexCount();
        double solve = warmSolve(solver, graph);
        long before = usedHeap();
        LiveForest live = LiveForest.of(solver, graph, Objective.MINIMUM);
        memory.add(title, (double) (usedHeap() - before) / edges);
        int[] order = shuffled(edges);
        time(
                title + ", reweighing",
                solve,
                changes,
                turn -> live.reweigh(random.nextInt(edges), random.nextInt(edges)));
        time(title + ", removal", solve, Math.min(changes, edges / 20), turn -> live.remove(order[turn]));
        time(
                title + ", insertion",
                solve,
                changes,
                turn -> live.add(random.nextInt(vertices), random.nextInt(vertices), random.nextInt(edges)));
        if (vertices == MILLION && edges > 2 * vertices) {
            // This goes on until the rows of the removed edges have been dropped once.
            long first = edges + changes;
            time(
                    title + ", a heavy edge comes and goes",
                    solve,
                    edges + vertices + 10,
                    turn -> live.apply(List.of(
                            turn % 2 == 0
                                    ? new Change.Add(turn % vertices, 0, edges)
                                    : new Change.Remove(first + turn / 2))));
        }
        checkAgainstASolve(solver, live);
    }

    /** The vertices are shuffled, so that every step along the path is to another place in memory. */
    private void timePath(Solver solver) throws Exception {
        int[] vertices = shuffled(MILLION);
        Graph.Builder builder = Graph.builder();
        for (int step = 1; step < MILLION; step++) {
            builder.addEdge(vertices[step - 1], vertices[step], random.nextInt(MILLION));
        }
        Graph path = builder.build();
        double solve = warmSolve(solver, path);
        LiveForest live = LiveForest.of(solver, path, Objective.MINIMUM);
        time("1M, a path, raising its middle", solve, 50, turn -> live.reweigh(MILLION / 2, MILLION + turn));
        timeBatch(
                "1M, a path, raising its middle",
                solve,
                () -> live,
                1000,
                turn -> new Change.Reweigh(MILLION / 2, random.nextInt()));
        checkAgainstASolve(solver, live);
    }

    private void timeBatches(Solver solver, Graph graph) throws Exception {
        int edges = (int) graph.edgeCount();
        int[] order = shuffled(edges);
        double solve = warmSolve(solver, graph);
        Supplier<LiveForest> fresh = () -> LiveForest.of(solver, graph, Objective.MINIMUM);
        for (int size : new int[] {1000, 5000, 100_000, edges}) {
            timeBatch("Reweighing", solve, fresh, size, turn -> new Change.Reweigh(order[turn], random.nextInt(edges)));
        }
        for (int size : new int[] {edges / 3, edges}) {
            timeBatch("Removal", solve, fresh, size, turn -> new Change.Remove(order[turn]));
        }
        timeBatch(
                "Insertion",
                solve,
                fresh,
                edges / 3,
                turn -> new Change.Add(random.nextInt(MILLION), random.nextInt(MILLION), random.nextInt(edges)));
    }

    private void timeBatch(
            String title, double solve, Supplier<LiveForest> forests, int size, IntFunction<Change> change)
            throws Exception {
        List<Change> batch = IntStream.range(0, size).mapToObj(change).toList();
        List<Double> millis = new ArrayList<>();
        // Otherwise the collector would move the batch's own objects while it is timed.
        System.gc();
        for (int turn = 0; turn < 5; turn++) {
            LiveForest live = forests.get();
            millis.add(Turns.millis(() -> live.apply(batch)));
        }
        double median = Turns.of(millis).median();
        batches.add(title, size, median, median / solve);
    }

    private void time(String title, double solve, int count, IntConsumer change) {
        double[] micros = new double[count];
        for (int turn = 0; turn < count; turn++) {
            long start = System.nanoTime();
            change.accept(turn);
            micros[turn] = (System.nanoTime() - start) / 1e3;
        }
        Arrays.sort(micros);
        double mean = Arrays.stream(micros).average().orElseThrow();
        double worst = micros[count - 1];
        singles.add(
                title,
                solve,
                mean,
                micros[count / 2],
                micros[count * 99 / 100],
                worst,
                1e3 * solve / mean,
                worst / 1e3 / solve);
    }

    /** Reading a live forest solves its edges anew. */
    private static void checkAgainstASolve(Solver solver, LiveForest live) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        live.writeTo(bytes);
        Forest solved = LiveForest.readFrom(solver, new ByteArrayInputStream(bytes.toByteArray()))
                .forest();
        assertThat(live.forest()).isEqualTo(solved);
    }

    private static double warmSolve(Solver solver, Graph graph) throws Exception {
        return Turns.time(10, 9, List.of(() -> solver.solve(graph))).get(0).median();
    }

    private int[] shuffled(int count) {
        int[] values = new int[count];
        for (int index = 0; index < count; index++) {
            int other = random.nextInt(index + 1);
            values[index] = values[other];
            values[other] = index;
        }
        return values;
    }

    private static long usedHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
