package org.spanforest.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Oracle;

class VerifierTest {
    private static final Graph SQUARE = edges("0 1 1, 1 2 2, 2 3 2, 3 0 2, 0 2 9, 0 1 5, 3 3 0");

    @Provide
    Arbitrary<Graph> graphs() {
        return Graphs.arbitrary(12, 40);
    }

    @Example
    void eachFlawHasItsWitness() {
        assertThat(verify("0 1 1, 3 2 2, 0 3 2")).isEmpty();
        assertThat(verify("0 1 1, 1 2 2, 1 3 2"))
                .contains(new Flaw(Flaw.Kind.NOT_IN_GRAPH, new Edge(2, 1, 3, 2L), Optional.empty()));
        assertThat(verify("0 1 0, 1 2 2, 2 3 2").map(Flaw::kind)).contains(Flaw.Kind.NOT_IN_GRAPH);
        assertThat(verify("0 1 1, 1 2 2, 2 4 2").map(Flaw::kind)).contains(Flaw.Kind.NOT_IN_GRAPH);
        assertThat(verify("0 1 1, 1 0 1")).contains(new Flaw(Flaw.Kind.CYCLE, new Edge(1, 1, 0, 1L), Optional.empty()));
        assertThat(verify("3 3 0").map(Flaw::kind)).contains(Flaw.Kind.CYCLE);
        assertThat(verify("0 1 1, 1 2 2")).contains(new Flaw(Flaw.Kind.NOT_SPANNING, SQUARE.edge(2), Optional.empty()));
        assertThat(verify("0 1 5, 1 2 2, 2 3 2"))
                .contains(new Flaw(Flaw.Kind.NOT_OPTIMAL, SQUARE.edge(0), Optional.of(SQUARE.edge(5))));
        assertThat(Verifier.verifyEnds(SQUARE, edges("0 1 7, 1 2 7, 2 3 7"), Objective.MINIMUM))
                .isEmpty();
    }

    /** All optimal forests have the same weights, and no other spanning forest has them. */
    @Property(seed = "1", tries = 600)
    void passesExactlyTheOptimalForests(@ForAll("graphs") Graph graph, @ForAll Objective objective, @ForAll long seed) {
        int[] sources =
                LongStream.range(0, graph.edgeCount()).mapToInt(graph::source).toArray();
        int[] targets =
                LongStream.range(0, graph.edgeCount()).mapToInt(graph::target).toArray();
        long[] arbitrary = Oracle.positions(
                Graph.of(
                        graph.vertexCount(),
                        sources,
                        targets,
                        new Random(seed).longs(sources.length).toArray()),
                objective);
        long[] optimal = Oracle.positions(graph, objective);

        assertThat(Verifier.verify(graph, subgraph(graph, optimal), objective)).isEmpty();
        assertThat(Verifier.verify(graph, subgraph(graph, arbitrary), objective).map(Flaw::kind))
                .isEqualTo(
                        weights(graph, arbitrary).equals(weights(graph, optimal))
                                ? Optional.empty()
                                : Optional.of(Flaw.Kind.NOT_OPTIMAL));
    }

    @Example
    void checksAForestOfAnotherGraph() {
        Graph graph = Graphs.random(500, 3000, 1);
        assertThat(Verifier.verify(graph, OneThread.solve(graph, Objective.MAXIMUM)))
                .isEmpty();
        assertThat(Verifier.verify(Graphs.random(500, 3000, 2), OneThread.solve(graph, Objective.MAXIMUM)))
                .isPresent();
    }

    /** The graph is a path and one more edge, which lies at the border of a block and is all that shows the flaw. */
    @Example
    void flawIsFoundOnEitherSideOfEveryBlocksBorder() {
        for (int size : new int[] {16_384, 16_385, 20_001, 32_768}) {
            for (int place : new int[] {0, 16_383, Math.min(16_384, size - 1), size - 1}) {
                Graph.Builder graph = Graph.builder();
                Graph.Builder path = Graph.builder();
                for (int position = 0, vertex = 0; position < size; position++) {
                    if (position == place) {
                        graph.addEdge(7, 9, 4);
                    } else {
                        graph.addEdge(vertex, vertex + 1, vertex == 8 ? 5 : 1);
                        path.addEdge(vertex + 1, vertex, vertex++ == 8 ? 5 : 1);
                    }
                }
                assertThat(Verifier.verify(graph.build(), path.build(), Objective.MINIMUM))
                        .contains(new Flaw(
                                Flaw.Kind.NOT_OPTIMAL,
                                new Edge(place, 7, 9, 4L),
                                Optional.of(new Edge(place == 0 ? 9 : 8, 8, 9, 5L))));
            }
        }
    }

    @Example
    void wrongWeightIsShownBesideTheRightOne() {
        assertThat(verify("0 1 1, 2 1 7, 2 3 2"))
                .contains(new Flaw(Flaw.Kind.NOT_IN_GRAPH, new Edge(1, 2, 1, 7L), Optional.of(SQUARE.edge(1))));
    }

    @Example
    void tooManyEdgesAreACycleOrNoEdges() {
        assertThat(verify("0 1 1, 1 2 2, 2 3 2, 3 0 2").map(Flaw::kind)).contains(Flaw.Kind.CYCLE);
        assertThat(verify("0 1 1, 1 2 2, 2 3 2, 3 4 2").map(Flaw::kind)).contains(Flaw.Kind.NOT_IN_GRAPH);
        assertThat(verify("0 1 1, 1 2 2, 0 2 9").map(Flaw::kind)).contains(Flaw.Kind.CYCLE);
        assertThat(Verifier.verify(Graph.builder().build(), Graph.builder().build(), Objective.MINIMUM))
                .isEmpty();
    }

    @Example
    void integersAreComparedWithEveryDigitUnlessOneSideHasDoubles() {
        long wide = 1L << 60;
        Graph graph = Graph.builder().addEdge(0, 1, wide + 1).build();
        assertThat(Verifier.verify(graph, Graph.builder().addEdge(0, 1, wide).build(), Objective.MINIMUM))
                .isPresent();
        assertThat(Verifier.verify(
                        graph, Graph.builder().addEdge(0, 1, (double) wide).build(), Objective.MINIMUM))
                .isEmpty();
        assertThat(Verifier.verify(graph, OneThread.solve(graph, Objective.MINIMUM)))
                .isEmpty();
        Graph halves = Graph.builder().addEdge(0, 1, 0.5).build();
        assertThat(Verifier.verify(halves, OneThread.solve(halves, Objective.MINIMUM)))
                .isEmpty();
    }

    private static List<String> weights(Graph graph, long[] positions) {
        return Arrays.stream(positions)
                .mapToObj(edge ->
                        graph.hasExactWeights() ? "" + graph.exactWeight(edge) : "" + (graph.weight(edge) + 0.0))
                .sorted()
                .toList();
    }

    private static Graph subgraph(Graph graph, long[] positions) {
        int[] sources = Arrays.stream(positions).mapToInt(graph::target).toArray();
        int[] targets = Arrays.stream(positions).mapToInt(graph::source).toArray();
        return graph.hasExactWeights()
                ? Graph.of(
                        graph.vertexCount(),
                        sources,
                        targets,
                        Arrays.stream(positions).map(graph::exactWeight).toArray())
                : Graph.of(
                        graph.vertexCount(),
                        sources,
                        targets,
                        Arrays.stream(positions).mapToDouble(graph::weight).toArray());
    }

    private static Optional<Flaw> verify(String claimed) {
        return Verifier.verify(SQUARE, edges(claimed), Objective.MINIMUM);
    }

    private static Graph edges(String text) {
        Graph.Builder graph = Graph.builder();
        for (String edge : text.split(", ")) {
            int[] numbers =
                    Arrays.stream(edge.split(" ")).mapToInt(Integer::parseInt).toArray();
            graph.addEdge(numbers[0], numbers[1], numbers[2]);
        }
        return graph.build();
    }
}
