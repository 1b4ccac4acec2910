package org.spanforest.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.MemoryEstimate;
import org.spanforest.Merge;
import org.spanforest.SolveException;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverActor;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.Solvers;

class HdbscanTest {
    private final Solver solver =
            Solver.create(SolverOptions.defaults().withWorkers(3).withRuntime(SolverRuntime.THREADS));

    @AfterEach
    void close() {
        solver.close();
    }

    @ParameterizedTest
    @EnumSource(Cloud.class)
    void agreesWithTheDefinitionOnTiesAndDuplicates(Cloud cloud) {
        Random random = new Random(cloud.ordinal());
        for (int trial = 0; trial < 36; trial++) {
            int size = 1 + random.nextInt(trial % 3 == 0 ? 12 : 130);
            int dimensions = List.of(1, 2, 2, 3, 9).get(trial % 5);
            Metric metric = List.of(Metric.EUCLIDEAN, Metric.MANHATTAN, Metric.EUCLIDEAN, Metric.HAMMING)
                    .get(trial % 4);
            Distances points = Distances.ofPoints(cloud.coordinates(size, dimensions, random), dimensions, metric);
            assertAgrees(points, Math.min(size, List.of(1, 2, 3, 5, 16, 17, 30).get(trial % 7)), random);
        }
    }

    @Test
    void separateComponentsAndItemsWithFewNeighboursGiveNumbers() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double[][] rows = new double[40][40];
            int groups = 1 + trial % 4;
            for (int row = 0; row < 40; row++) {
                for (int column = 0; column < 40; column++) {
                    boolean known =
                            row % groups == column % groups && random.nextInt(5) == 0 && row < 38 && column < 38;
                    rows[row][column] = known ? random.nextInt(6) : trial % 2 == 0 ? Double.NaN : 1 / 0.0;
                }
            }
            assertAgrees(
                    GRAPH_ACCESS.distances(new MatrixSpace(40, rows, MatrixSpace.Layout.SQUARE, false)),
                    1 + trial % 5,
                    random);
        }
    }

    /** These are enough points for several subtrees and blocks, and the function goes through the tiles. */
    @ParameterizedTest
    @EnumSource(names = {"NORMAL", "LATTICE", "UNEVEN_CLUSTERS"})
    void dependsNeitherOnTheOrderOfRowsNorOnTheMethod(Cloud cloud) {
        double[] flat = cloud.coordinates(4200, 3, new Random(1));
        List<Integer> order = new ArrayList<>(IntStream.range(0, 4200).boxed().toList());
        Collections.shuffle(order, new Random(2));
        Distances points = Distances.ofPoints(flat, 3, Metric.EUCLIDEAN);
        Distances shuffled = Distances.ofPoints(
                order.stream()
                        .map(row -> Arrays.copyOfRange(flat, 3 * row, 3 * row + 3))
                        .toArray(double[][]::new),
                Metric.EUCLIDEAN);
        DensityClusters expected = cut(SolveRequest.ofReachability(Distances.of(4200, points::between), 6));
        assertThat(expected.count()).isGreaterThan(1);
        for (Merge merge : Merge.values()) {
            DensityClusters found = cut(SolveRequest.ofReachability(shuffled, 6).withMerge(merge));
            Map<Integer, Integer> names = new HashMap<>(Map.of(-1, -1));
            assertThat(found.count()).isEqualTo(expected.count());
            assertThat(IntStream.range(0, 4200))
                    .allMatch(row ->
                            names.computeIfAbsent(found.cluster(row), unseen -> expected.cluster(order.get(row)))
                                            == expected.cluster(order.get(row))
                                    && found.probability(row) == expected.probability(order.get(row))
                                    && found.outlierScore(row) == expected.outlierScore(order.get(row)));
        }
    }

    @ParameterizedTest
    @CsvSource({"32, 3, 2", "33, 3, 2", "513, 100, 2", "513, 101, 3"})
    void functionIsCalledTwiceOrThriceForAPairAndReportsItsProgress(int size, int samples, int expected) {
        AtomicIntegerArray calls = new AtomicIntegerArray(size * size);
        List<Integer> percents = new ArrayList<>();
        solver.solve(SolveRequest.ofReachability(
                        Distances.of(
                                size,
                                (first, second) ->
                                        calls.incrementAndGet(first * size + second) > 0 ? second - first : 0),
                        samples)
                .withPercentDone(percents::add));
        assertThat(IntStream.range(0, size * size))
                .allMatch(pair -> calls.get(pair) == (pair / size < pair % size ? expected : 0));
        assertThat(percents).isSorted().contains(50).endsWith(100);
    }

    @Test
    void actorAnswersAsThePlainSolverDoes() {
        SolveRequest request = SolveRequest.ofReachability(
                Distances.ofPoints(Cloud.CLUSTERS.coordinates(500, 2, new Random(1)), 2, Metric.EUCLIDEAN), 5);
        ActorTestKit kit = ActorTestKit.create();
        try {
            TestProbe<SolverActor.Reply> replies = kit.createTestProbe();
            kit.spawn(SolverActor.create()).tell(new SolverActor.Solve(request, replies.ref()));
            Forest forest = replies.expectMessageClass(SolverActor.Solved.class, Duration.ofSeconds(20))
                    .forest();
            assertThat(Hdbscan.of(forest).cut(20)).hasToString("DensityClusters[5 clusters, 0 of 500 items are noise]");
        } finally {
            kit.shutdownTestKit();
        }
        assertThatThrownBy(() -> solver.solve(request.withDeadline(Duration.ZERO)))
                .isInstanceOf(SolveException.class);
    }

    @Test
    void refusesWhatIsNoDensity() {
        Distances three = Distances.ofCondensed(new double[] {1, 2, 3});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.ofReachability(three, 4))
                .withMessageContaining("items, 3, not 4");
        assertThatIllegalArgumentException().isThrownBy(() -> SolveRequest.ofReachability(three, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.ofReachability(three, 3).withObjective(Objective.MAXIMUM));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.ofReachability(Distances.ofCondensed(new double[] {1, 2, -3}), 1))
                .withMessageContaining("1 and 2");
        assertThatThrownBy(() -> solver.solve(SolveRequest.ofReachability(Distances.of(2, (first, second) -> -1), 1)))
                .hasCauseInstanceOf(IllegalArgumentException.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Hdbscan.of(solver.solve(three)).cut(1));
        Graph negative = Graph.builder().addEdge(0, 1, -1).build();
        for (Objective objective : Objective.values()) {
            assertThatIllegalArgumentException().isThrownBy(() -> Hdbscan.of(Solvers.solve(negative, objective)));
        }
        assertThat(MemoryEstimate.ofReachability(three, 3, SolverOptions.defaults())
                        .totalBytes())
                .isGreaterThan(
                        MemoryEstimate.of(three, SolverOptions.defaults()).totalBytes());
    }

    @Test
    void distanceBelowZeroOnlyByRoundingIsZero() {
        double[][] square = {{0, -2e-16, -1.2e-7}, {-2e-16, 0, 0.5}, {-1.2e-7, 0.5, 0}};
        for (Distances distances :
                List.of(Distances.ofMatrix(square), Distances.of(3, (one, other) -> square[one][other]))) {
            for (int minSamples = 1; minSamples <= 2; minSamples++) {
                assertThat(solver.solve(SolveRequest.ofReachability(distances, minSamples))
                                .edges())
                        .extracting(edge -> edge.weight().doubleValue())
                        .containsExactly(0.0, 0.0);
            }
        }
    }

    /** Two pairs that part at 2 and vanish at 1 have together exactly the mass of the root. */
    @ParameterizedTest
    @CsvSource({"1, 1", "0.99999999999999, 1", "0.9999999999, 2"})
    void clusterWhoseMassEqualsItsChildrensToTwelveDigitsIsChosen(double withinPairs, int clusters) {
        Graph pairs = Graph.builder()
                .addEdge(0, 1, withinPairs)
                .addEdge(2, 3, withinPairs)
                .addEdge(1, 2, 2.0)
                .build();

        assertThat(Hdbscan.of(solver.solve(pairs))
                        .withSingleCluster(true)
                        .cut(2)
                        .count())
                .isEqualTo(clusters);
    }

    @Test
    void clustersAreNumberedByFallingSizeAndMinusZeroIsZero() {
        Graph.Builder path = Graph.builder();
        double[] weights = {1, 9, -0.0, 1, 9, 1, 1, 1};
        IntStream.range(0, weights.length).forEach(edge -> path.addEdge(edge, edge + 1, weights[edge]));
        DensityClusters found = Hdbscan.of(solver.solve(path.build())).cut(2);

        assertThat(IntStream.range(0, 9).map(found::cluster)).containsExactly(2, 2, 1, 1, 1, 0, 0, 0, 0);
        assertThat(Hdbscan.of(solver.solve(Graph.builder().addEdge(0, 1, 1).build()))
                        .withSingleCluster(true)
                        .cut(2)
                        .noiseCount())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"1 2 3, 0", "0 1 0 0 5, 3", "0 0 0, 4"})
    void largestDuplicateGroupIsTheLongestRunOfZerosOnAPath(String weights, int expected) {
        Graph.Builder path = Graph.builder();
        String[] each = weights.split(" ");
        IntStream.range(0, each.length).forEach(edge -> path.addEdge(edge, edge + 1, Long.parseLong(each[edge])));

        assertThat(Hdbscan.of(solver.solve(path.build())).largestDuplicateGroup())
                .isEqualTo(expected);
    }

    private DensityClusters cut(SolveRequest request) {
        return Hdbscan.of(solver.solve(request))
                .withSelection(Hdbscan.Selection.LEAF)
                .cut(8);
    }

    /** One forest is cut in every way. */
    private void assertAgrees(Distances items, int minSamples, Random random) {
        DensityAssertions.assertAgrees(
                solver.solve(SolveRequest.ofReachability(items, minSamples)), items, minSamples, random);
    }
}
