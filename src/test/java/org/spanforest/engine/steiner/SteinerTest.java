package org.spanforest.engine.steiner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.MemoryEstimate;
import org.spanforest.SolveException;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.DisjointSets;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Solvers;

class SteinerTest {
    private final Solver solver = Solvers.onThreads();

    @AfterEach
    void close() {
        solver.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void optimumLiesBetweenTheBoundAndTheTotalOfAValidTree(int kind) {
        Random random = new Random(kind);
        int optimal = 0;
        for (int trial = 0; trial < 60; trial++) {
            int size = 2 + random.nextInt(11);
            Graph.Builder builder = Graph.builder(size);
            for (int edge = random.nextInt(3 * size); edge > 0; edge--) {
                int source = random.nextInt(size);
                int target = random.nextInt(size);
                switch (kind) {
                    case 0 -> builder.addEdge(source, target, random.nextInt(3));
                    case 1 -> builder.addEdge(source, target, 10 + random.nextInt(9));
                    case 2 -> builder.addEdge(source, target, random.nextLong() >>> 1);
                    case 3 -> builder.addEdge(source, target, random.nextInt(30) / 10.0);
                    default ->
                        builder.addEdge(
                                source,
                                target,
                                Math.scalb(
                                        random.nextDouble(),
                                        List.of(-1060, 0, 3, 1018).get(random.nextInt(4))));
                }
            }
            Graph graph = builder.build();
            int[] terminals = random.ints(random.nextInt(size + 2), 0, size).toArray();

            Forest tree = solver.solve(SolveRequest.ofSteiner(graph, terminals).withEffort(1));

            assertIsTreeOf(tree, graph, terminals);
            BigDecimal best = optimum(graph, terminals);
            // The bound of a spanning forest is its total, which is rounded to the nearest double.
            assertThat(decimal(tree.lowerBound()))
                    .isLessThanOrEqualTo(kind < 3 ? best : best.max(decimal(best.doubleValue())));
            assertThat(best).isLessThanOrEqualTo(sum(tree.edges()));
            assertThat(sum(tree.edges())).isLessThanOrEqualTo(best.multiply(new BigDecimal("1.000000001")));
            optimal += decimal(tree.lowerBound()).compareTo(best.multiply(new BigDecimal("0.999999999"))) >= 0 ? 1 : 0;
        }
        assertThat(optimal).isGreaterThan(50);
    }

    @Test
    void twoTerminalsGiveTheShortestPathAndAllGiveTheSpanningForest() {
        Graph graph = GraphGenerator.grid(2500, 1).toGraph();
        long[] distances = new long[2500];
        Arrays.fill(distances, 1, 2500, Integer.MAX_VALUE);
        for (int turn = 0; turn < 200; turn++) {
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                distances[graph.source(edge)] = Math.min(
                        distances[graph.source(edge)], distances[graph.target(edge)] + graph.exactWeight(edge));
                distances[graph.target(edge)] = Math.min(
                        distances[graph.target(edge)], distances[graph.source(edge)] + graph.exactWeight(edge));
            }
        }

        Forest path = solver.solve(SolveRequest.ofSteiner(graph, 0, 2499));
        Forest all = solver.solve(
                SolveRequest.ofSteiner(graph, IntStream.range(0, 2500).toArray()));

        assertThat(path.exactTotalWeight()).isEqualTo(distances[2499]).isEqualTo(path.lowerBound());
        assertThat(all).isEqualTo(solver.solve(graph));
        assertThat(all.lowerBound()).isEqualTo(all.exactTotalWeight());
    }

    @Test
    void treeDependsNeitherOnTheWorkersNorOnTheRuntimeAndTravelsWithItsBound() throws IOException {
        Graph grid = GraphGenerator.grid(900, 2).toGraph();
        Graph.Builder even = Graph.builder();
        LongStream.range(0, grid.edgeCount())
                .forEach(edge -> even.addEdge(grid.source(edge), grid.target(edge), 10 + grid.exactWeight(edge) % 2));
        Graph graph = even.build();
        int[] terminals = new Random(2).ints(60, 0, 900).toArray();
        List<Integer> percents = new ArrayList<>();
        SolveRequest request = SolveRequest.ofSteiner(graph, terminals).withEffort(1);
        Forest expected = solver.solve(request.withMaxWorkers(1).withPercentDone(percents::add));

        assertIsTreeOf(expected, graph, terminals);
        assertThat(expected.lowerBound().doubleValue())
                .isStrictlyBetween(0.9 * expected.totalWeight(), expected.totalWeight());
        assertThat(percents).hasSizeGreaterThan(3).isSorted().endsWith(100);
        try (Solver actors = Solver.create(SolverOptions.defaults().withWorkers(5))) {
            // The small jobs make the workers leave their starts, and take them up again.
            CompletableFuture<Forest> tree = actors.solveAsync(request).toCompletableFuture();
            while (!tree.isDone()) {
                actors.solve(graph);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            tree.join().detached().writeTo(bytes);
            assertThat(Forest.readFrom(new ByteArrayInputStream(bytes.toByteArray())))
                    .isEqualTo(expected)
                    .extracting(Forest::lowerBound)
                    .isEqualTo(expected.lowerBound());
        }
    }

    @Test
    void deadlineEndsAnyEffortAndFreesTheWorkers() {
        Graph graph = GraphGenerator.grid(40_000, 1).toGraph();
        SolveRequest endless = SolveRequest.ofSteiner(
                        graph, new Random(1).ints(300, 0, 40_000).toArray())
                .withEffort(1_000_000);

        assertThatExceptionOfType(SolveException.class)
                .isThrownBy(() -> solver.solve(endless.withDeadline(Duration.ofMillis(300))))
                .matches(failure -> failure.reason() == SolveException.Reason.TIMED_OUT);
        assertThat(solver.solve(SolveRequest.of(graph).withDeadline(Duration.ofSeconds(20)))
                        .edgeCount())
                .isEqualTo(39_999);
        assertThat(solver.counters().workerReplacements()).isZero();
    }

    @Test
    void refusesByName() {
        Graph graph = Graph.builder().addEdge(0, 1, 1).build();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.ofSteiner(graph, 0, 2))
                .withMessageContaining("terminal 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.ofSteiner(graph, 0).withEffort(0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.ofSteiner(graph, 0).withObjective(Objective.MAXIMUM));
        for (double weight : new double[] {-0.5, Double.POSITIVE_INFINITY}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> SolveRequest.ofSteiner(
                            Graph.builder().addEdge(3, 1, weight).build(), 1))
                    .withMessageEndingWith("from 3 to 1 weighs " + weight);
        }
        long needed = MemoryEstimate.ofSteiner(graph, new int[] {0, 1}, 10, solver.options())
                .totalBytes();
        try (Solver small = Solver.create(solver.options().withMaxMemory(needed - 1))) {
            assertThatThrownBy(() -> small.solve(SolveRequest.ofSteiner(graph, 0, 1)))
                    .hasMessageContaining("needs up to " + needed);
        }
    }

    private static void assertIsTreeOf(Forest tree, Graph graph, int[] terminals) {
        Forest spanning = OneThread.solve(graph, Objective.MINIMUM);
        int[] degrees = new int[graph.vertexCount()];
        tree.edges().forEach(edge -> IntStream.of(edge.source(), edge.target()).forEach(end -> degrees[end]++));

        assertThat(tree.edges())
                .allMatch(edge -> edge.equals(graph.edge(edge.position())))
                .isSortedAccordingTo(Comparator.comparing(Edge::position));
        assertThat(IntStream.range(0, degrees.length).map(tree::component).distinct())
                .hasSize(degrees.length - tree.edgeCount());
        assertThat(Arrays.stream(terminals).boxed().toList())
                .containsAll(IntStream.range(0, degrees.length)
                        .filter(vertex -> degrees[vertex] == 1)
                        .boxed()
                        .toList());
        assertThat(Arrays.stream(terminals).map(tree::component).distinct().count())
                .isEqualTo(Arrays.stream(terminals)
                        .map(spanning::component)
                        .distinct()
                        .count());
    }

    /** An optimal tree is a minimum spanning tree of its own vertices, so this tries each set of those. */
    private static BigDecimal optimum(Graph graph, int[] terminals) {
        int needed = Arrays.stream(terminals).map(terminal -> 1 << terminal).reduce(0, (one, other) -> one | other);
        long groups = Arrays.stream(terminals)
                .map(OneThread.solve(graph, Objective.MINIMUM)::component)
                .distinct()
                .count();
        List<Edge> sorted = LongStream.range(0, graph.edgeCount())
                .mapToObj(graph::edge)
                .sorted(Comparator.comparing(edge -> decimal(edge.weight())))
                .toList();
        return IntStream.range(0, 1 << graph.vertexCount())
                .filter(set -> (set & needed) == needed)
                .boxed()
                .flatMap(set -> {
                    DisjointSets sets = new DisjointSets(graph.vertexCount());
                    List<Edge> chosen = sorted.stream()
                            .filter(edge -> (set >> edge.source() & set >> edge.target() & 1) == 1
                                    && sets.join(edge.source(), edge.target()))
                            .toList();
                    return Arrays.stream(terminals).map(sets::find).distinct().count() == groups
                            ? Stream.of(sum(chosen))
                            : Stream.<BigDecimal>empty();
                })
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static BigDecimal sum(List<Edge> edges) {
        return edges.stream().map(edge -> decimal(edge.weight())).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static BigDecimal decimal(Number number) {
        return number instanceof Double value ? new BigDecimal(value) : new BigDecimal(number.toString());
    }
}
