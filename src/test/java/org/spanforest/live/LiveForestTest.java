package org.spanforest.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanforest.Solver;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Graph;
import org.spanforest.graph.KeyedEdge;
import org.spanforest.graph.KeyedGraph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Solvers;

class LiveForestTest {
    private static final Graph TRIANGLE =
            Graph.builder().addEdge(0, 1, 1).addEdge(1, 2, 2).addEdge(0, 2, 3).build();

    private final Solver solver = Solvers.onThreads();
    private final LiveForest live = LiveForest.of(solver, TRIANGLE, Objective.MINIMUM);

    @AfterEach
    void close() {
        solver.close();
    }

    static Stream<Arguments> badChanges() {
        return Stream.of(
                Arguments.of(new Change.Remove(4), "no edge has had position 4"),
                Arguments.of(new Change.Remove(-1), "no edge has had position -1"),
                Arguments.of(new Change.Remove(0), "the edge at position 0 has been removed"),
                Arguments.of(new Change.Reweigh(0, 1), "the edge at position 0 has been removed"),
                Arguments.of(new Change.Reweigh(1, Double.NaN), "the weight is NaN"),
                Arguments.of(new Change.Reweigh(1, 2.5), "2.5 is no long; build the graph with doubleWeights()"),
                Arguments.of(new Change.Reweigh(1, 0x1p63), "is no long"),
                Arguments.of(new Change.Reweigh(1, BigDecimal.ONE), "not a BigDecimal"),
                Arguments.of(new Change.Add(0, 3, 1), "there is no vertex 3"),
                Arguments.of(new Change.Add(-1, 0, 1), "there is no vertex -1"),
                Arguments.of(new Change.AddVertices(-1), "at least 0"),
                Arguments.of(new Change.AddVertices(Integer.MAX_VALUE), "at most 100000000 vertices"));
    }

    @ParameterizedTest
    @MethodSource("badChanges")
    void badChangeIsNamedAndNothingOfItsBatchIsApplied(Change bad, String words) throws IOException {
        byte[] before = bytesOf(live);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> live.apply(List.of(new Change.Remove(0), new Change.Add(0, 2, 0), bad)))
                .withMessageStartingWith("change 2 of the batch: ")
                .withMessageContaining(words);
        assertThat(bytesOf(live)).isEqualTo(before);
    }

    @Test
    void weightIsTakenWhereBothKindsHoldIt() {
        LiveForest doubles =
                LiveForest.of(solver, Graph.builder(2).doubleWeights().build(), Objective.MINIMUM);

        assertThat(live.reweigh(0, -2.0).reweighed()).containsExactly(new Edge(0, 0, 1, -2L));
        assertThat(doubles.add(0, 1, 1L << 60).entered()).containsExactly(new Edge(0, 0, 1, 0x1p60));
        assertThat(doubles.reweigh(0, 0.5f).reweighed()).containsExactly(new Edge(0, 0, 1, 0.5));
        for (long weight : new long[] {(1L << 53) + 1, Long.MAX_VALUE}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> doubles.add(0, 1, weight))
                    .withMessage("the graph's weights are doubles, and no double is " + weight);
        }
    }

    @Test
    void queriesRefuseWhatIsNotThere() {
        live.remove(2);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> live.replacement(2))
                .withMessageEndingWith("has been removed");
        assertThatIllegalArgumentException().isThrownBy(() -> live.edge(3)).withMessageEndingWith("the next one is 3");
        assertThatIllegalArgumentException().isThrownBy(() -> live.areConnected(3, 3));
        assertThat(live.addVertex()).isEqualTo(3);
        assertThat(live.areConnected(3, 3)).isTrue();
    }

    @Test
    void totalIsTheNearestDoubleToTheTrueSum() {
        Graph path = Graph.builder()
                .addEdge(0, 1, 1.0)
                .addEdge(1, 2, 0x1p-53)
                .addEdge(2, 3, 0.0)
                .build();
        LiveForest doubles = LiveForest.of(solver, path, Objective.MINIMUM);
        assertThat(doubles.totalWeight()).isEqualTo(1.0);

        doubles.reweigh(2, 1e308);
        doubles.reweigh(2, Double.MIN_VALUE);
        assertThat(doubles.totalWeight()).isEqualTo(Math.nextUp(1.0));
    }

    @Test
    void forestOfManyBlocksEqualsTheEnginesOwn() {
        Graph graph = Graph.of(
                20_000,
                IntStream.range(1, 20_000).toArray(),
                new int[19_999],
                new Random(1).doubles(19_999).toArray());

        assertThat(LiveForest.of(solver, graph, Objective.MAXIMUM).forest())
                .isEqualTo(Solvers.solve(graph, Objective.MAXIMUM))
                .hasSameHashCodeAs(Solvers.solve(graph, Objective.MAXIMUM));
    }

    @Test
    void graphIsLeftAloneAndALongHistoryLeavesNothingBehind() throws IOException {
        live.reweigh(0, 9);
        for (int turn = 0; turn < 20_000; turn++) {
            live.remove(live.add(0, 1, 0).added().get(0));
        }

        assertThat(TRIANGLE.exactWeight(0)).isOne();
        assertThat(live.add(0, 1, 0).added()).containsExactly(20_003L);
        assertThat(live)
                .extracting("graph.table.rows.weights")
                .asInstanceOf(InstanceOfAssertFactories.LONG_ARRAY)
                .hasSizeLessThan(20);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> live.remove(500))
                .withMessageEndingWith("has been removed");
    }

    /** Every later release must read this file, so it is never written again. */
    @Test
    void storedSampleIsReadAndGoesOnWhereItWas() throws IOException {
        live.apply(List.of(
                new Change.AddVertices(1),
                new Change.Remove(0),
                new Change.Add(2, 1, Long.MIN_VALUE),
                new Change.Add(3, 3, 0)));
        live.remove(4);
        byte[] stored = Files.readAllBytes(Path.of("src/test/resources/stored/live-forest-1.bin"));

        for (byte[] bytes : List.of(stored, bytesOf(live))) {
            LiveForest read = LiveForest.readFrom(solver, new ByteArrayInputStream(bytes));
            assertThat(read.forest()).isEqualTo(live.forest());
            assertThat(read.add(3, 0, 1))
                    .isEqualTo(
                            new ForestUpdate<>(3, List.of(new Edge(5, 3, 0, 1L)), List.of(), List.of(), List.of(5L)));
        }
        stored[stored.length / 2]++;
        assertThatIOException()
                .isThrownBy(() -> LiveForest.readFrom(solver, new ByteArrayInputStream(stored)))
                .withMessageContaining("live forest is damaged");
    }

    @Test
    void keysNameTheVertices() throws IOException {
        KeyedLiveForest<String> keyed = KeyedLiveForest.of(
                solver,
                KeyedGraph.<String>builder().doubleWeights().addVertex("a").build(),
                Objective.MAXIMUM);
        KeyedEdge<String> first = new KeyedEdge<>(0, "b", "c", 1.5);
        KeyedEdge<String> second = new KeyedEdge<>(1, "c", "b", 0.5);

        assertThatIllegalArgumentException().isThrownBy(() -> keyed.add("x", "y", Double.NaN));
        assertThat(keyed.add("b", "c", 1.5).entered()).containsExactly(first);
        assertThat(keyed.apply(List.of(new Change.Add(keyed.addVertex("c"), keyed.addVertex("b"), 0.5)))
                        .added())
                .containsExactly(1L);
        assertThat(keyed.addVertex("d")).isEqualTo(3);
        keyed.add("e", "e", 1);
        assertThat(keyed.keys()).containsExactly("a", "b", "c", "d", "e");
        assertThat(List.of(
                        keyed.areConnected("a", "b"),
                        keyed.areConnected("c", "b"),
                        keyed.isInForest(0),
                        keyed.isInForest(1)))
                .containsExactly(false, true, true, false);
        assertThat(List.of(keyed.componentCount(), keyed.totalWeight())).containsExactly(4, 1.5);
        assertThat(keyed.bottleneck("c", "b")).contains(first);
        assertThat(keyed.replacement(0)).contains(second);
        assertThat(keyed.reweigh(0, 0).left()).containsExactly(first);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> keyed.areConnected("a", "x"))
                .withMessage("no vertex has the key x");
        assertThatIllegalArgumentException().isThrownBy(() -> keyed.apply(List.of(new Change.AddVertices(1))));

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        keyed.writeTo(bytes);
        assertThat(KeyedLiveForest.readFrom(solver, new ByteArrayInputStream(bytes.toByteArray()), keyed.keys())
                        .edges())
                .containsExactly(second);
        for (List<String> keys : List.of(List.of("a"), List.of("a", "b", "c", "d", "a"))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() ->
                            KeyedLiveForest.readFrom(solver, new ByteArrayInputStream(bytes.toByteArray()), keys));
        }
        assertThat(keyed.add("a", "f", 1).entered()).containsExactly(new KeyedEdge<>(3, "a", "f", 1.0));
        assertThat(keyed.keys()).hasSize(6);
        assertThat(keyed.remove(1).left()).containsExactly(second);
    }

    private static byte[] bytesOf(LiveForest forest) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        forest.writeTo(bytes);
        return bytes.toByteArray();
    }
}
