package org.spanforest.engine.distances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.analysis.BottleneckPaths;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.distances.tiles.BottleneckIndex;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;
import org.spanforest.graph.spaces.FunctionSpace;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;
import org.spanforest.io.Labels;
import org.spanforest.stream.fold.SurvivingEdges;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Texts;

/** The tree and the tiles, on one thread and across every size at which they take another path. */
class DistancesSolveTest {
    @ParameterizedTest
    @EnumSource(Cloud.class)
    void treeWithTiesAndDuplicates(Cloud cloud) {
        Random random = new Random(cloud.ordinal());
        for (Measure measure : List.of(Measure.EUCLIDEAN, Measure.MANHATTAN, Measure.ROUNDED)) {
            for (int dimensions = 1; dimensions <= 4; dimensions++) {
                assertSolves(cloud.points(100 + random.nextInt(400), dimensions, measure, dimensions), true);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 31, 32, 33, 34, 64, 65})
    void treeAroundTheSizesOfAListAndOfALeaf(int size) {
        for (Cloud cloud : Cloud.values()) {
            assertSolves(cloud.points(size, 2, Measure.EUCLIDEAN, size), true);
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 511, false", "5, 512, true", "6, 1023, false", "6, 1024, true"})
    void treeNeedsNoTrialWithEnoughPoints(int dimensions, int size, boolean tree) {
        assertSolves(Cloud.UNEVEN_CLUSTERS.points(size, dimensions, Measure.EUCLIDEAN, 1), tree);
    }

    /** A screened leaf has up to 256 points in 5 dimensions, and up to 512 in more. */
    @ParameterizedTest
    @CsvSource({"5, 256", "5, 257", "5, 900", "6, 512", "6, 513", "7, 2100"})
    void screenedTreeAroundTheSizeOfALeaf(int dimensions, int size) {
        for (Cloud cloud : Cloud.values()) {
            Measure measure = cloud.ordinal() % 2 == size % 2 ? Measure.EUCLIDEAN : Measure.MANHATTAN;
            assertSolves(cloud.points(size, dimensions, measure, size), Objective.MINIMUM);
        }
    }

    @ParameterizedTest
    @CsvSource({"EUCLIDEAN, 511", "COSINE, 512", "MANHATTAN, 513", "HAMMING, 600", "EUCLIDEAN, 1025"})
    void pointsAroundTheWidthOfATile(Measure measure, int size) {
        assertSolves((measure == Measure.HAMMING ? Cloud.LATTICE : Cloud.NORMAL).points(size, 9, measure, 1), false);
    }

    @ParameterizedTest
    @EnumSource(Cloud.class)
    void maximumTreesAroundTheHeightOfABand(Cloud cloud) {
        for (int size = 2; size <= 100; size++) {
            assertSolves(cloud.points(size, 1 + size % 3, Measure.EUCLIDEAN, size), Objective.MAXIMUM);
        }
    }

    /** A function is asked once for each pair, and for no other. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 40, 512, 513, 600})
    void functionAroundTheWidthOfATile(int size) {
        FunctionSpace.Pairwise weights = (first, second) -> (first * 7919 + second * 104_729) % 997 - 500;
        int[] calls = new int[size * size];
        Space counted = new FunctionSpace(
                size, (first, second) -> calls[first * size + second]++ + weights.between(first, second), false);
        assertThat(solve(counted, Objective.MINIMUM).edges())
                .isEqualTo(Oracle.tree(new FunctionSpace(size, weights, false), Objective.MINIMUM));
        assertThat(IntStream.range(0, calls.length).filter(pair -> calls[pair] != (pair / size < pair % size ? 1 : 0)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {511, 512, 513, 1025})
    void matrixAroundTheWidthOfATile(int size) {
        Random random = new Random(size);
        double[][] rows = new double[size][];
        Arrays.setAll(rows, row -> random.ints(size, 0, 10_000).asDoubleStream().toArray());
        assertSolves(new MatrixSpace(size, rows, MatrixSpace.Layout.SQUARE, true), false);
    }

    @ParameterizedTest
    @EnumSource(Objective.class)
    void matrixWithGapsGivesAForest(Objective objective) {
        Random random = new Random(1);
        double[][] rows = new double[90][90];
        for (double[] row : rows) {
            Arrays.setAll(row, column -> random.nextInt(60) == 0 ? random.nextInt(9) : Double.NaN);
        }
        Space matrix = new MatrixSpace(rows.length, rows, MatrixSpace.Layout.SQUARE, true);
        Graph graph = Oracle.complete(matrix, objective);
        Forest expected = OneThread.solve(graph, objective);
        Forest forest = solve(matrix, objective);
        assertThat(forest.componentCount()).isGreaterThan(1);
        Labels labels = Labels.numbers(rows.length);
        assertThat(Texts.edges(forest.edges(), labels)).isEqualTo(Texts.edges(expected.edges(), labels));
        assertThat(GRAPH_ACCESS.parts(forest).components())
                .isEqualTo(GRAPH_ACCESS.parts(expected).components());
    }

    @Test
    void manyFoldsAreOneRound() {
        Space falling = new FunctionSpace(200, (first, second) -> -200 * first - second, false);
        assertThat(assertSolves(falling, Objective.MINIMUM).rounds())
                .singleElement()
                .satisfies(round -> assertThat(round.edges()).isGreaterThan(3 * 5 * 200));
    }

    @Test
    void pointsWhoseHashesCollideStayApart() {
        PointSpace points = Cloud.FEW_PLACES.points(200, 3, Measure.EUCLIDEAN, 1);
        Plan plan = new Plan(3, Runtimes.FINE);
        DuplicatePoints duplicates = new DuplicatePoints(points, plan);
        duplicates.plan();
        OneThread.runPhases(
                () -> {
                    Arrays.fill(duplicates.hashes, Integer.MAX_VALUE);
                    return plan.next();
                },
                1);
        assertThat(rows(duplicates.distinct()))
                .hasSize(27)
                .isEqualTo(rows(points).stream().distinct().toList());
    }

    @Test
    void bottlenecksKnowExactlyWhichPairsImproveAForest() {
        Random random = new Random(1);
        Graph.Builder inRowOrder = Graph.builder(40);
        IntStream.range(0, 1600)
                .filter(pair -> pair / 40 < pair % 40 && random.nextInt(17) == 0)
                .forEach(pair -> inRowOrder.addEdge(pair / 40, pair % 40, random.nextInt(7) - 3));
        Forest forest = OneThread.solve(inRowOrder.build(), Objective.MAXIMUM);
        BottleneckPaths paths = BottleneckPaths.of(forest);
        BottleneckIndex bottlenecks =
                new BottleneckIndex(SurvivingEdges.of(forest).edges(), -1);
        for (int first = 0; first < 40; first++) {
            for (int second = first + 1; second < 40; second++) {
                Optional<Edge> worst = paths.between(first, second).flatMap(BottleneckPaths.Route::bottleneck);
                double weakest = worst.map(edge -> edge.weight().doubleValue()).orElse(Double.NEGATIVE_INFINITY);
                int pair = worst.map(edge ->
                                Math.min(edge.source(), edge.target()) * 40 + Math.max(edge.source(), edge.target()))
                        .orElse(0);
                for (int weight = -4; weight <= 4; weight++) {
                    boolean improves = weight > weakest || (weight == weakest && first * 40 + second < pair);
                    assertThat(bottlenecks.isImprovedBy(first, second, -weight)).isEqualTo(improves);
                }
            }
        }
    }

    @Test
    void problemSaysHowMuchWorkItIs() {
        DistancesProblem tree = problem(Cloud.NORMAL.points(1000, 2, Measure.EUCLIDEAN, 1), Objective.MINIMUM);
        DistancesProblem tiles = problem(tree.space(), Objective.MAXIMUM);
        DistancesProblem function = problem(new FunctionSpace(1000, Math::max, false), Objective.MINIMUM);

        assertThat(Stream.of(tree, tiles, function).map(DistancesProblem::work))
                .containsExactly(32_000L, 499_500L, Long.MAX_VALUE);
    }

    @Test
    void functionThatThrowsFailsTheJobUnlessTheHeapIsFull() {
        RuntimeException own = new IllegalStateException("mine");
        assertThatThrownBy(() -> solve(
                        new FunctionSpace(
                                2,
                                (first, second) -> {
                                    throw own;
                                },
                                false),
                        Objective.MINIMUM))
                .isInstanceOf(JobFailure.class)
                .cause()
                .isSameAs(own);
        assertThatThrownBy(() -> solve(
                        new FunctionSpace(
                                2,
                                (first, second) -> {
                                    throw new OutOfMemoryError();
                                },
                                false),
                        Objective.MINIMUM))
                .isInstanceOf(OutOfMemoryError.class);
    }

    /** Rounding makes ties of distances that differ, and the tiles must see those ties. */
    @ParameterizedTest
    @EnumSource(Measure.class)
    void tilesWeighAsEveryMeasureDoes(Measure measure) {
        assertSolves(Cloud.LATTICE.points(60, 2, measure, 1), Objective.MAXIMUM);
    }

    @Test
    void eachRoundOfTheTreeHalvesTheDistinctPointsAndTheLastAttachesTheRest() {
        PointSpace points = Cloud.LATTICE.points(400, 2, Measure.EUCLIDEAN, 1);
        int distinct = Set.copyOf(rows(points)).size();
        List<Round> rounds = assertSolves(points, Objective.MINIMUM).rounds();
        assertThat(rounds.get(rounds.size() - 1).merges()).isEqualTo(400 - distinct);
        assertThat(rounds.subList(0, rounds.size() - 1))
                .hasSizeGreaterThan(1)
                .allMatch(round ->
                        round.edges() == distinct && 2 * round.merges() >= round.components() - (400 - distinct));
    }

    private static List<String> rows(PointSpace points) {
        int width = points.dimensions();
        return IntStream.range(0, points.size())
                .mapToObj(point -> Arrays.copyOfRange(points.coordinates(), point * width, (point + 1) * width))
                .map(Arrays::toString)
                .toList();
    }

    private static void assertSolves(Space space, boolean byTree) {
        assertThat(problem(space, Objective.MINIMUM).usesTree()).isEqualTo(byTree);
        assertSolves(space, Objective.MINIMUM);
    }

    private static Forest assertSolves(Space space, Objective objective) {
        Forest forest = solve(space, objective);
        List<Edge> expected = Oracle.tree(space, objective);
        assertThat(forest.edges()).isEqualTo(expected);
        assertThat(forest.totalWeight())
                .isCloseTo(
                        expected.stream()
                                .mapToDouble(edge -> edge.weight().doubleValue())
                                .sum(),
                        within(1e-9));
        assertThat(GRAPH_ACCESS.parts(forest).components()).isEqualTo(new int[space.size()]);
        return forest;
    }

    private static Forest solve(Space space, Objective objective) {
        AtomicInteger closes = new AtomicInteger();
        long start = System.nanoTime();
        DistancesSolve solve = new DistancesSolve(
                problem(space, objective), new Workspace(), round -> {}, percent -> {}, closes::incrementAndGet);
        Forest forest = OneThread.run(solve, space.size());
        solve.close();
        assertThat(closes).hasValue(1);
        assertThat(forest.hasExactWeights()).isEqualTo(space.isExact());
        Oracle.assertRoundsAddUp(forest);
        Duration whole = Duration.ofNanos(System.nanoTime() - start);
        assertThat(forest.rounds()).allMatch(round -> round.waiting().compareTo(whole) <= 0);
        return forest;
    }

    /** The grain makes subtrees of one leaf, of a few, and of all points. */
    private static DistancesProblem problem(Space space, Objective objective) {
        int block = List.of(4, 100, WorkerLocal.SCRATCH).get(space.size() % 3);
        return new DistancesProblem(space, objective, 0, space.size() % 2 == 0, 3, new Grain(256, block, 2, 16, 32));
    }

    @Test
    void noPointAndOnePointHaveNoEdge() {
        for (int size = 0; size < 2; size++) {
            for (Objective objective : Objective.values()) {
                assertThat(solve(Cloud.NORMAL.points(size, 9, Measure.EUCLIDEAN, 1), objective)
                                .componentCount())
                        .isEqualTo(size);
            }
        }
    }
}
