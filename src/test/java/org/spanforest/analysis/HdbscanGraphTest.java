package org.spanforest.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.spanforest.MemoryEstimate;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.testing.Solvers;

class HdbscanGraphTest {
    private final Solver solver = Solvers.onThreads();

    @AfterEach
    void close() {
        solver.close();
    }

    @Test
    void graphIsClusteredAsTheMatrixOfItsLightestEdges() {
        Random random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            double[][] rows = new double[45][45];
            Arrays.stream(rows).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
            Graph.Builder graph = Graph.builder(45);
            for (int edge = 0, groups = 1 + trial % 3; edge < (trial % 5 == 0 ? 1500 : 200); edge++) {
                int source = random.nextInt(43);
                int target = source % groups + groups * random.nextInt(42 / groups);
                long weight = random.nextInt(9);
                if (trial % 2 == 0 || weight > 2) {
                    graph.addEdge(source, target, weight);
                } else {
                    graph.addEdge(
                            source,
                            target,
                            List.of(-1e-9, -0.0, Double.POSITIVE_INFINITY).get((int) weight));
                }
                rows[source][target] = Math.min(
                        rows[source][target], trial % 2 == 0 || weight > 2 ? weight : weight == 2 ? 1 / 0.0 : 0);
            }
            int samples = List.of(1, 2, 4, 7, 30, 45, 3).get(trial % 7);
            DensityAssertions.assertAgrees(
                    solver.solve(SolveRequest.ofReachability(graph.build(), samples)),
                    Distances.ofMatrix(rows),
                    samples,
                    random);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.ofReachability(
                        Graph.builder().addEdge(0, 1, -1).build(), 1))
                .withMessageContaining("edge 0, counted from 0, weighs -1");
    }

    @Test
    void vertexWithJustEnoughNeighboursHasAFiniteCoreDistance() {
        Graph triangle = Graph.builder()
                .addEdge(0, 1, 1)
                .addEdge(1, 2, 2)
                .addEdge(2, 0, 4)
                .build();

        assertThat(solver.solve(SolveRequest.ofReachability(triangle, 3)).totalWeight())
                .isEqualTo(8);
    }

    /** The ends of these edges fill many buckets, and more than one of the arrays that those share. */
    @Test
    void largeGraphHasTheCoreDistancesOfItsRing() {
        int size = 400_000;
        Graph.Builder ring = Graph.builder();
        for (int vertex = 0; vertex < size; vertex++) {
            ring.addEdge(vertex, (vertex + 1) % size, 1)
                    .addEdge((vertex + 1) % size, vertex, 2)
                    .addEdge(vertex, (vertex + 2) % size, 3L + vertex);
        }
        Graph graph = ring.build();

        Forest forest = solver.solve(SolveRequest.ofReachability(graph, 4));

        // The third neighbour of a vertex v is v - 2, at v + 1, except at the ring's start.
        assertThat(forest.edgeCount()).isEqualTo(size - 1);
        assertThat(IntStream.range(0, size - 1))
                .allMatch(edge -> forest.weight(edge)
                        == Math.max(
                                graph.weight(forest.position(edge)),
                                IntStream.of(forest.source(edge), forest.target(edge))
                                        .map(vertex -> vertex < 2 ? vertex + 3 : vertex + 1)
                                        .max()
                                        .orElseThrow()));
        assertThat(MemoryEstimate.ofReachability(graph, solver.options()).edgeBytes())
                .isGreaterThan(32 * graph.edgeCount());
    }
}
