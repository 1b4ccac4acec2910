package org.spanforest.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.engine.distances.tree.NeighbourIndex;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Metric;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Solvers;

class HdbscanAssignerTest {
    private static final ClusterAssigner.Assignment NOISE = new ClusterAssigner.Assignment(-1, 0);

    private final Solver solver = Solvers.onThreads();

    @AfterEach
    void close() {
        solver.close();
    }

    @ParameterizedTest
    @EnumSource(Cloud.class)
    void agreesWithTheDefinition(Cloud cloud) {
        Random random = new Random(cloud.ordinal());
        for (int trial = 0; trial < 20; trial++) {
            int dimensions = List.of(1, 2, 2, 3, 6).get(trial % 5);
            int size = trial == 9 ? 700 : 8 + random.nextInt(90);
            int samples = List.of(1, 2, 3, 5, 8, 4, 6).get(trial % 7);
            Metric metric = List.of(Metric.EUCLIDEAN, Metric.MANHATTAN, Metric.EUCLIDEAN, Metric.HAMMING)
                    .get(trial % 4);
            double[] flat = cloud.coordinates(size + 40, dimensions, random);
            Distances all = Distances.ofPoints(flat, dimensions, metric);
            Distances old = Distances.ofPoints(Arrays.copyOf(flat, size * dimensions), dimensions, metric);
            DensityClusters clusters = Hdbscan.of(solver.solve(SolveRequest.ofReachability(old, samples)))
                    .withSingleCluster(trial % 3 == 0)
                    .cut(4);
            ClusterAssigner assigner = ClusterAssigner.of(old, samples, clusters);
            double[] cores = Oracle.coreDistances(GRAPH_ACCESS.space(old), Math.max(1, samples - 1));

            assertThat(IntStream.range(size, size + 40).parallel().mapToObj(point -> assigner.assign(all, point)))
                    .containsExactlyElementsOf(IntStream.range(size, size + 40)
                            .mapToObj(point -> define(all, point, cores, samples, clusters))
                            .toList());
        }
    }

    @Test
    void pointBetweenTwoClustersIsNoiseAndEpsilonBoundsTheRoot() {
        Distances corners = Distances.ofPoints(new double[] {0, 1, 2, 10, 11, 12}, 1, Metric.EUCLIDEAN);
        Hdbscan hierarchy = Hdbscan.of(solver.solve(SolveRequest.ofReachability(corners, 2)));
        ClusterAssigner two = ClusterAssigner.of(corners, 2, hierarchy.cut(3));
        ClusterAssigner one = ClusterAssigner.of(
                corners, 2, hierarchy.withSingleCluster(true).withEpsilon(20).cut(3));

        assertThat(Stream.of(1.5, 6.0, 7.0, 19.0, 1e40).map(two::assign))
                .containsExactly(
                        new ClusterAssigner.Assignment(0, 1),
                        NOISE,
                        new ClusterAssigner.Assignment(1, 0.25),
                        NOISE,
                        NOISE);
        assertThat(Stream.of(31.0, 31.5).map(one::assign))
                .containsExactly(new ClusterAssigner.Assignment(0, 0.4), NOISE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> two.assign(1, 2))
                .withMessageContaining("in 2 dimensions and not");
        assertThatIllegalArgumentException().isThrownBy(() -> two.assign(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> ClusterAssigner.of(corners, 7, hierarchy.cut(3)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ClusterAssigner.of(Distances.of(6, corners::between), 2, hierarchy.cut(3)));
    }

    @Test
    void heapOfDuplicatesIsNotListedWhole() {
        NeighbourIndex index = new NeighbourIndex(PointSpace.of(new double[100_000], 2, Measure.EUCLIDEAN));

        assertThat(index.nearest(new double[] {3, 4}, 0, 3).distances()).containsExactly(5, 5, 5);
    }

    private static ClusterAssigner.Assignment define(
            Distances all, int point, double[] cores, int samples, DensityClusters clusters) {
        double[] distances = IntStream.range(0, cores.length)
                .mapToDouble(old -> all.between(old, point))
                .toArray();
        double[] sorted = Arrays.stream(distances).sorted().toArray();
        double last = sorted[Math.min(cores.length, Math.max(1, 2 * samples - 2)) - 1];
        IntToDoubleFunction weight = old -> Math.max(Math.max(sorted[samples - 1], cores[old]), distances[old]);
        Comparator<Integer> order =
                Comparator.<Integer>comparingDouble(weight::applyAsDouble).thenComparingDouble(old -> distances[old]);
        List<Integer> near = IntStream.range(0, cores.length)
                .filter(old -> distances[old] <= last)
                .boxed()
                .sorted(order)
                .toList();
        double least = weight.applyAsDouble(near.get(0));
        List<NestedCluster> joined = clusters.hierarchy().stream()
                .filter(cluster -> cluster.label() >= 0 && least < cluster.birth())
                .filter(cluster -> near.stream()
                        .anyMatch(old ->
                                order.compare(old, near.get(0)) == 0 && clusters.cluster(old) == cluster.label()))
                .toList();
        return joined.size() != 1
                ? NOISE
                : new ClusterAssigner.Assignment(
                        joined.get(0).label(),
                        least == 0 ? 1 : Math.min(1, joined.get(0).end() / least));
    }
}
