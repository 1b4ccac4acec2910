package org.spanforest.engine.boruvka.filtered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Arrays;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.WeightOrder;
import org.spanforest.testing.Graphs;

class EdgeKeysTest {
    @Provide
    Arbitrary<Graph> graphs() {
        return Graphs.arbitrary(2, 60).filter(graph -> graph.edgeCount() > 0);
    }

    /** The counts are only claimed, which reaches the few weight bits that the largest graphs leave. */
    @Property(seed = "1", tries = 600)
    void keysOrderEdgesAtAnySizeAndWithAnySample(
            @ForAll("graphs") Graph graph,
            @ForAll Objective objective,
            @ForAll @IntRange(min = 1, max = 29) int vertexBits,
            @ForAll @IntRange(min = 6, max = 31) int edgeBits,
            @ForAll @IntRange(min = 1, max = 60) int sampled) {
        EdgeColumns real = GRAPH_ACCESS.columns(graph);
        WeightOrder order = new WeightOrder(real.exact(), objective == Objective.MAXIMUM);
        long[] ranks = Arrays.stream(real.weights(), 0, real.edgeCount())
                .map(order::rank)
                .toArray();
        long[] sample = Arrays.stream(ranks).limit(sampled).sorted().toArray();
        int vertices = Math.min(Graph.MAX_VERTICES, 1 << vertexBits);
        int edges = (int) Math.min(Graph.MAX_EDGES, 1L << edgeBits);
        EdgeKeys keys = new EdgeKeys(
                new EdgeColumns(vertices, edges, real.sources(), real.targets(), real.weights(), real.exact()),
                order,
                vertices,
                sample,
                sample.length);

        for (int first = 0; first < ranks.length; first++) {
            long key = keys.of(real.weights()[first], first, vertices - 1, 0);
            assertThat(keys.least(key, EdgeKeys.NONE, keys.inexactBit())).isEqualTo(key);
            assertThat(keys.least(EdgeKeys.NONE, key, keys.inexactBit())).isEqualTo(key);
            assertThat((int) key & keys.endMask()).isEqualTo(vertices - 1);
            for (int second = first + 1; second < ranks.length; second++) {
                long rival = keys.of(real.weights()[second], second, 0, 1);
                int expected = ranks[second] < ranks[first] ? second : first;
                assertThat(keys.position(keys.least(key, rival, keys.inexactBit())))
                        .isEqualTo(expected);
                assertThat(keys.position(keys.least(rival, key, keys.inexactBit())))
                        .isEqualTo(expected);
            }
        }
    }
}
