package org.spanforest.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.SolveException;
import org.spanforest.Solver;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Solvers;

/** Seeded histories, checked against Kruskal after every step. */
class LiveForestHistoryTest {
    private static final double[] DOUBLES = {
        0.0,
        -0.0,
        0.1,
        0.1,
        1,
        -2.5,
        1e300,
        -1e300,
        1e-310,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY
    };

    private final Solver solver = Solvers.onThreads();
    private final TreeMap<Long, Edge> present = new TreeMap<>();
    private Random random;
    private Objective objective;
    private boolean exact;
    private int vertices;
    private long nextPosition;

    @AfterEach
    void close() {
        solver.close();
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 0", "2, 6, 10", "3, 12, 8", "4, 30, 35", "5, 40, 150", "6, 150, 170"})
    void everyStepGivesKruskalsForest(int seed, int vertexCount, int edges) {
        for (int kind = 0; kind < 4; kind++) {
            LiveForest live = start(seed, kind, vertexCount, edges);
            for (int step = 1; step <= 120; step++) {
                // A batch of more than 16 changes goes to the solver, since these graphs are small.
                int size = random.nextInt(8) == 0 ? random.nextInt(34) : 1;
                applyAndCheck(live, Stream.generate(this::randomChange).limit(size));
                assertThat(live.updateCount()).isEqualTo(step);
                checkQueries(live);
            }
        }
        assertThat(solver.counters().solved()).isGreaterThan(4);
    }

    @Test
    void batchWhoseSearchesCostMoreThanASolveIsUndoneAndSolved() {
        LiveForest live = start(7, 0, 4000, 0);
        applyAndCheck(live, IntStream.range(1, 4000).mapToObj(vertex -> add(vertex - 1, vertex, 0L)));
        long solves = solver.counters().solved();
        applyAndCheck(live, Stream.of(0).map(once -> add(5, 6, 9L)));
        for (int turn = 0; turn < 3; turn++) {
            applyAndCheck(live, Stream.of(reweigh(2000, 2L * turn + 1), reweigh(2000, 2L * turn + 2)));
        }
        applyAndCheck(live, Stream.of(reweigh(2000, 0L)));
        assertThat(solver.counters().solved()).isEqualTo(solves);

        applyAndCheck(live, Stream.of(0).flatMap(once -> costlyBatch().stream()));
        assertThat(solver.counters().solved()).isEqualTo(solves + 1);
    }

    @Test
    void failedSolveLeavesAllAsItWas() throws IOException {
        LiveForest live = start(8, 0, 4000, 0);
        applyAndCheck(live, IntStream.range(1, 4000).mapToObj(vertex -> add(vertex - 1, vertex, 0L)));
        applyAndCheck(live, Stream.of(0).map(once -> add(5, 6, 9L)));
        ByteArrayOutputStream before = new ByteArrayOutputStream();
        live.writeTo(before);
        Map<Long, Edge> edges = Map.copyOf(present);
        List<Change> batch = costlyBatch();
        solver.close();

        assertThatThrownBy(() -> live.apply(batch)).isInstanceOf(SolveException.class);

        ByteArrayOutputStream after = new ByteArrayOutputStream();
        live.writeTo(after);
        assertThat(after.toByteArray()).isEqualTo(before.toByteArray());
        present.clear();
        present.putAll(edges);
        vertices = 4000;
        nextPosition = 4000;
        for (long weight = 5; weight < 9; weight++) {
            applyAndCheck(live, Stream.of(weight).map(each -> add(0, 3999, each)));
        }
        applyAndCheck(live, Stream.of(0).map(once -> remove(7)));
    }

    /** The batch is short, but each raising of the path's middle searches half of it. */
    private List<Change> costlyBatch() {
        vertices++;
        List<Change> batch = new ArrayList<>(List.of(
                new Change.AddVertices(1), remove(3999), add(4000, 5, 3L), add(1, 9, 1L), remove(3), add(2, 2, 0L)));
        batch.add(remove(nextPosition - 1));

        LongStream.range(3, 12).forEach(weight -> batch.add(reweigh(2000, weight)));
        return batch;
    }

    private LiveForest start(int seed, int kind, int vertexCount, int edges) {
        random = new Random(seed * 4L + kind);
        exact = kind < 2;
        objective = Objective.values()[kind % 2];
        vertices = vertexCount;
        nextPosition = 0;
        present.clear();
        IntStream.range(0, edges).forEach(edge -> add(random.nextInt(vertices), random.nextInt(vertices), weight()));
        return LiveForest.of(solver, graphOf(present.values()), objective);
    }

    /** Making a change applies it to the model, so the forest before is taken first. */
    private void applyAndCheck(LiveForest live, Stream<Change> changes) {
        Map<Long, Edge> before = byPosition(live.forest().edges());
        List<Change> batch = changes.toList();
        ForestUpdate<Edge> update = live.apply(batch);

        List<Edge> expected = kruskal(present.values());
        Map<Long, Edge> after = byPosition(expected);
        long additions = batch.stream().filter(Change.Add.class::isInstance).count();
        assertThat(update)
                .isEqualTo(new ForestUpdate<>(
                        live.updateCount(),
                        expected.stream()
                                .filter(edge -> !before.containsKey(edge.position()))
                                .toList(),
                        before.values().stream()
                                .filter(edge -> !after.containsKey(edge.position()))
                                .toList(),
                        expected.stream()
                                .filter(edge -> !before.getOrDefault(edge.position(), edge)
                                        .equals(edge))
                                .toList(),
                        LongStream.range(nextPosition - additions, nextPosition)
                                .boxed()
                                .toList()));
        Forest forest = live.forest();
        assertThat(forest.edges()).isEqualTo(expected);
        Forest fresh = OneThread.solve(graphOf(present.values()), objective);
        assertThat(IntStream.range(0, vertices).allMatch(vertex -> forest.component(vertex) == fresh.component(vertex)))
                .isTrue();
        assertThat(forest).hasToString(fresh.toString());
        assertThat(List.of(live.vertexCount(), live.edgeCount(), live.componentCount(), live.totalWeight()))
                .containsExactly(vertices, present.size(), fresh.componentCount(), totalOf(expected));
    }

    private void checkQueries(LiveForest live) {
        List<Edge> forest = kruskal(present.values());
        int first = random.nextInt(vertices);
        int second = random.nextInt(vertices);
        // An edge that precedes all others displaces the worst one on the path between its ends.
        List<Edge> withShortcut = new ArrayList<>(List.of(new Edge(-1, first, second, bestWeight())));
        withShortcut.addAll(forest);
        List<Edge> kept = kruskal(withShortcut);
        Optional<Edge> displaced =
                forest.stream().filter(edge -> !kept.contains(edge)).findAny();
        assertThat(live.bottleneck(first, second)).isEqualTo(displaced);
        assertThat(live.areConnected(first, second)).isEqualTo(kept.size() == forest.size());
        if (!present.isEmpty()) {
            Edge failing = present.get(anyPosition());
            List<Edge> others = present.values().stream()
                    .filter(edge -> !edge.equals(failing))
                    .toList();
            assertThat(live.replacement(failing.position()))
                    .isEqualTo(kruskal(others).stream()
                            .filter(edge -> !forest.contains(edge))
                            .findAny());
            assertThat(live.isInForest(failing.position())).isEqualTo(forest.contains(failing));
            assertThat(live.edge(failing.position())).isEqualTo(failing);
        }
    }

    private Number bestWeight() {
        if (exact) {
            return objective == Objective.MINIMUM ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
        return objective == Objective.MINIMUM ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    private Change randomChange() {
        int choice = random.nextInt(30);
        if (choice == 0) {
            int count = random.nextInt(3);
            vertices += count;
            return new Change.AddVertices(count);
        }
        if (choice <= 10 || present.isEmpty()) {
            return add(random.nextInt(vertices), random.nextInt(vertices), weight());
        }
        return choice <= 20 ? remove(anyPosition()) : reweigh(anyPosition(), weight());
    }

    private Change add(int source, int target, Number weight) {
        present.put(nextPosition, new Edge(nextPosition, source, target, weight));
        nextPosition++;
        return new Change.Add(source, target, weight);
    }

    private Change remove(long position) {
        present.remove(position);
        return new Change.Remove(position);
    }

    private Change reweigh(long position, Number weight) {
        present.compute(position, (same, edge) -> new Edge(position, edge.source(), edge.target(), weight));
        return new Change.Reweigh(position, weight);
    }

    private long anyPosition() {
        return List.copyOf(present.keySet()).get(random.nextInt(present.size()));
    }

    private Number weight() {
        if (exact) {
            return random.nextInt(8) == 0 ? random.nextLong() : random.nextInt(7) - 3;
        }
        return random.nextInt(6) == 0 ? DOUBLES[random.nextInt(DOUBLES.length)] : random.nextInt(9) / 10.0;
    }

    private Number totalOf(List<Edge> forest) {
        if (exact) {
            return forest.stream()
                    .map(edge -> BigInteger.valueOf(edge.weight().longValue()))
                    .reduce(BigInteger.ZERO, BigInteger::add);
        }
        List<Double> weights =
                forest.stream().map(edge -> edge.weight().doubleValue()).toList();
        return weights.stream()
                .filter(weight -> weight.isInfinite())
                .reduce(Double::sum)
                .orElseGet(() -> Double.valueOf(weights.stream()
                        .map(BigDecimal::new)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .toString()));
    }

    private List<Edge> kruskal(Collection<Edge> edges) {
        List<Edge> list = List.copyOf(edges);
        return Arrays.stream(Oracle.positions(graphOf(list), objective))
                .mapToObj(index -> list.get((int) index))
                .toList();
    }

    private Graph graphOf(Collection<Edge> edges) {
        Graph.Builder graph =
                exact ? Graph.builder(vertices) : Graph.builder(vertices).doubleWeights();
        for (Edge edge : edges) {
            if (exact) {
                graph.addEdge(edge.source(), edge.target(), edge.weight().longValue());
            } else {
                graph.addEdge(edge.source(), edge.target(), edge.weight().doubleValue());
            }
        }
        return graph.build();
    }

    private static Map<Long, Edge> byPosition(List<Edge> edges) {
        Map<Long, Edge> map = new TreeMap<>();
        edges.forEach(edge -> map.put(edge.position(), edge));
        return map;
    }
}
