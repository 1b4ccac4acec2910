package org.spanforest.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.alg.interfaces.SpanningTreeAlgorithm.SpanningTree;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

class SpanforestMinimumSpanningTreeTest {
    @Property(seed = "1", tries = 100)
    void returnsKruskalsEdgesTiesIncluded(@ForAll @IntRange(max = 60) int vertices, @ForAll long seed) {
        assertEqualsKruskals(vertices, 2 * vertices, seed);
    }

    /** From 50,000 edges on, the adapter starts threads. */
    @Example
    void aroundTheSizeThatLeavesTheCallingThread() {
        assertEqualsKruskals(5000, 49_999, 1);
        assertEqualsKruskals(5000, 50_000, 1);
    }

    private static void assertEqualsKruskals(int vertices, int edges, long seed) {
        Random random = new Random(seed);
        DirectedWeightedPseudograph<String, DefaultWeightedEdge> graph =
                new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
        IntStream.range(0, vertices).forEach(vertex -> graph.addVertex("v" + vertex));
        for (int edge = 0; edge < edges; edge++) {
            graph.setEdgeWeight(
                    graph.addEdge("v" + random.nextInt(vertices), "v" + random.nextInt(vertices)),
                    random.nextInt(5) - 1.5);
        }
        SpanningTree<DefaultWeightedEdge> expected = new KruskalMinimumSpanningTree<>(graph).getSpanningTree();
        SpanningTree<DefaultWeightedEdge> actual = new SpanforestMinimumSpanningTree<>(graph).getSpanningTree();
        assertThat(actual.getEdges()).isEqualTo(expected.getEdges());
        assertThat(actual.getWeight()).isEqualTo(expected.getWeight());
    }
}
