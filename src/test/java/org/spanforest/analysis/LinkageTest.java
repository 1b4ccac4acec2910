package org.spanforest.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Solvers;

class LinkageTest {
    @Provide
    Arbitrary<Graph> graphs() {
        return Graphs.arbitrary(15, 30);
    }

    /** The expected rows are what SciPy's {@code linkage(points, "single")} gives. */
    @Example
    void mergeTableHasSciPysLayout() {
        int[] points = {0, 10, 11, 3, 30, 25};
        Graph.Builder distances = Graph.builder();
        for (int first = 0; first < points.length; first++) {
            for (int second = 0; second < first; second++) {
                distances.addEdge(first, second, Math.abs(points[first] - points[second]));
            }
        }
        Linkage linkage = Linkage.of(Solvers.solve(distances.build(), Objective.MINIMUM));
        assertThat(linkage.mergeTable())
                .isDeepEqualTo(new double[][] {{1, 2, 1, 2}, {0, 3, 3, 2}, {4, 5, 5, 2}, {6, 7, 7, 4}, {8, 9, 14, 6}});
        assertThat(IntStream.range(0, 6).map(linkage.byCount(3)::cluster)).containsExactly(0, 1, 1, 0, 2, 2);
        assertThat(linkage.byThreshold(7).size(0)).isEqualTo(4);
    }

    @Example
    void componentsJoinAtInfinityAndBoundTheCount() {
        long wide = (1L << 60) + 1;
        Linkage linkage =
                Linkage.of(Solvers.solve(Graph.builder(3).addEdge(1, 2, wide).build(), Objective.MINIMUM));
        assertThat(linkage.mergeTable()[1]).containsExactly(0, 3, Double.POSITIVE_INFINITY, 3);
        assertThat(linkage.byThreshold(BigDecimal.valueOf(wide - 1)).count()).isEqualTo(3);
        assertThat(linkage.byThreshold(BigDecimal.valueOf(wide)).count()).isEqualTo(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> linkage.byCount(1))
                .withMessageContaining("from 2");
    }

    @Property(seed = "1", tries = 150)
    void clustersAndBottlenecksAgreeWithFloydWarshall(@ForAll("graphs") Graph graph, @ForAll Objective objective) {
        Forest forest = Solvers.solve(graph, objective);
        double sign = objective == Objective.MINIMUM ? 1 : -1;
        Double[][] minimax = minimax(graph, sign);
        BottleneckPaths paths = BottleneckPaths.of(forest);
        Clusters clusters = Linkage.of(forest).byThreshold(0.5);
        for (int from = 0; from < graph.vertexCount(); from++) {
            for (int to = 0; to < from; to++) {
                Optional<BottleneckPaths.Route> route = paths.between(from, to);
                assertThat(route.map(found ->
                                sign * found.bottleneck().orElseThrow().weight().doubleValue() + 0.0))
                        .isEqualTo(Optional.ofNullable(minimax[from][to]));
                assertThat(clusters.cluster(from) == clusters.cluster(to))
                        .isEqualTo(minimax[from][to] != null && minimax[from][to] <= sign * 0.5);
                if (route.isPresent()) {
                    assertThat(route.get().vertices())
                            .startsWith(from)
                            .endsWith(to)
                            .doesNotHaveDuplicates()
                            .hasSize(route.get().edges().size() + 1);
                }
            }
        }
    }

    @Property(seed = "2", tries = 100)
    void treesHangFromTheGivenRootOrTheirLowestVertex(@ForAll("graphs") Graph graph) {
        Forest forest = OneThread.solve(graph, Objective.MINIMUM);
        int given = graph.vertexCount() / 2;
        RootedForest rooted = RootedForest.of(forest, given);
        BottleneckPaths paths = BottleneckPaths.of(forest);
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            int tree = forest.component(vertex);
            int root = IntStream.concat(IntStream.of(given), IntStream.range(0, graph.vertexCount()))
                    .filter(other -> forest.component(other) == tree)
                    .findFirst()
                    .orElseThrow();
            BottleneckPaths.Route up = paths.between(vertex, root).orElseThrow();
            assertThat(rooted.depth(vertex)).isEqualTo(up.edges().size());
            assertThat(rooted.edgeToParent(vertex))
                    .isEqualTo(up.edges().stream().findFirst());
            assertThat(rooted.parent(vertex))
                    .isEqualTo(up.vertices().stream()
                            .skip(1)
                            .mapToInt(next -> next)
                            .findFirst());
        }
    }

    private static Double[][] minimax(Graph graph, double sign) {
        Double[][] best = new Double[graph.vertexCount()][graph.vertexCount()];
        for (long edge = 0; edge < graph.edgeCount(); edge++) {
            lower(best, graph.source(edge), graph.target(edge), sign * graph.weight(edge) + 0.0);
        }
        for (int via = 0; via < best.length; via++) {
            for (int from = 0; from < best.length; from++) {
                for (int to = 0; to < best.length; to++) {
                    if (best[from][via] != null && best[via][to] != null) {
                        lower(best, from, to, Math.max(best[from][via], best[via][to]));
                    }
                }
            }
        }
        return best;
    }

    private static void lower(Double[][] best, int from, int to, double weight) {
        best[from][to] = best[from][to] == null ? weight : Math.min(weight, best[from][to]);
        best[to][from] = best[from][to];
    }
}
