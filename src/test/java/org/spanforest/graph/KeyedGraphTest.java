package org.spanforest.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spanforest.analysis.RootedForest;
import org.spanforest.testing.Solvers;

class KeyedGraphTest {
    private final KeyedGraph<String> roads = KeyedGraph.<String>builder()
            .addEdge("ash", "birch", 4)
            .addEdge("birch", "cedar", 1)
            .addEdge("ash", "cedar", 2)
            .addVertex("dale")
            .build();
    private final Forest forest = Solvers.solve(roads.graph(), Objective.MINIMUM);

    @Test
    void givesEdgesAndComponentsByKey() {
        assertThat(roads.edges(forest))
                .containsExactly(new KeyedEdge<>(1, "birch", "cedar", 1L), new KeyedEdge<>(2, "ash", "cedar", 2L));
        assertThat(roads.components(forest)).containsExactly(List.of("ash", "birch", "cedar"), List.of("dale"));
        assertThat(roads.vertex("elm")).isEmpty();
    }

    @Test
    void hangsFromAnyRoot() {
        RootedForest rooted = RootedForest.of(forest, roads.vertex("birch").orElseThrow());
        assertThat(IntStream.range(0, 4).map(vertex -> rooted.parent(vertex).orElse(-1)))
                .containsExactly(2, -1, 1, -1);
        assertThat(rooted.edgeToParent(0)).contains(roads.graph().edge(2));
        assertThat(rooted.neighbours(2)).containsExactly(1, 0);
        assertThat(List.of(rooted.depth(0), RootedForest.of(forest).depth(0))).containsExactly(2, 0);
    }
}
