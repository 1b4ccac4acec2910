package org.spanforest.engine.distances;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.ReachabilitySpace;
import org.spanforest.graph.spaces.Space;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.Oracle;

/**
 * What a solve of points costs, counted and not timed. A search looks for a cancellation at each node, and for each
 * query at a screened leaf, so the number of looks measures its work.
 */
class DistancesCostTest {
    private static final double FILL_VALUE = 9.96921e36;

    private long looks;
    private final List<Integer> percents = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"2, 0", "2, 5", "6, 0", "6, 5"})
    void fillValuesCostLittleMoreThanPlainPoints(int dimensions, int samples) {
        Random random = new Random(1);
        double[] plain = Cloud.NORMAL.coordinates(20_000, dimensions, random);
        double[] filled = Arrays.stream(plain)
                .map(cell -> random.nextInt(20) == 0 ? FILL_VALUE : cell)
                .toArray();
        assertThat(work(PointSpace.of(filled, dimensions, Measure.EUCLIDEAN), samples))
                .isLessThan(3 * work(PointSpace.of(plain, dimensions, Measure.EUCLIDEAN), samples));
        assertExact(PointSpace.of(Arrays.copyOf(filled, 1500 * dimensions), dimensions, Measure.EUCLIDEAN), samples);
    }

    @ParameterizedTest
    @EnumSource(names = {"ROUNDED", "CEILING", "ROUNDED_MANHATTAN", "PSEUDO_EUCLIDEAN"})
    void distancesThatAllRoundAlikeAreNotQuadratic(Measure measure) {
        double[] square = new Random(1).doubles(40_000).toArray();
        PointSpace few = PointSpace.of(Arrays.copyOf(square, 4000), 2, measure);
        assertThat(work(PointSpace.of(square, 2, measure), 0)).isLessThan(20 * work(few, 0));
        assertExact(few, 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"EUCLIDEAN", "MANHATTAN"})
    void joiningFarClustersCostsLessThanSearchingWithinThem(Measure measure) {
        assertThat(work(clusters(6000, 40, 6, 1, measure), 0))
                .isLessThan(2 * 6 * work(clusters(1000, 40, 1, 1, measure), 0));
        assertExact(clusters(1500, 40, 6, 1, measure), 0);
        assertExact(clusters(1500, 12, 30, 1e-6, measure), 4);
    }

    /** Only the tiles say how far they are. */
    @ParameterizedTest
    @CsvSource({"2, 0, false", "60, 0, true", "2, 100, false", "200, 100, true", "200, 101, false"})
    void tilesTakeOverWhereThePointsFillTooManyDimensions(int filled, int samples, boolean tiles) {
        double[] coordinates = Cloud.NORMAL.coordinates(6000, 200, new Random(1));
        Arrays.setAll(coordinates, index -> coordinates[index - index % 200 + index % 200 % filled]);
        work(PointSpace.of(coordinates, 200, Measure.EUCLIDEAN), samples);
        assertThat(percents.contains(100)).isEqualTo(tiles);
    }

    /** The tree has no core distances yet, so the tiles must find those too. */
    @Test
    void densityIsExactWhenTheTreeGivesUpAfterItsTrial() {
        Forest forest = assertExact(Cloud.NORMAL.points(400, 3000, Measure.EUCLIDEAN, 1), 4);
        assertThat(forest.rounds()).hasSize(1);
        assertThat(percents).endsWith(100);
    }

    /** Each point's neighbours are in its own small cluster, so only the later rounds show the dimensions. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void tilesTakeOverFromRoundsThatTakeTooLong(int samples) {
        Forest forest = assertExact(clusters(2400, 150, 400, 1e-3, Measure.EUCLIDEAN), samples);
        assertThat(forest.rounds()).hasSizeGreaterThan(1);
        assertThat(percents).endsWith(100);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 1024", "2, 1025", "2, 1500", "6, 64", "6, 65", "30, 101", "30, 1500"})
    void anyNumberOfSamplesIsExact(int dimensions, int samples) {
        assertExact(Cloud.UNEVEN_CLUSTERS.points(1500, dimensions, Measure.EUCLIDEAN, 1), samples);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8})
    void searchForManySamplesEndsAtTheLookThatSeesACancellation(int dimensions) {
        DistancesSolve solve = start(problem(Cloud.NORMAL.points(50_000, dimensions, Measure.EUCLIDEAN, 1), 50_000));
        // Only a search looks this often, and one query's alone looks once for each of its leaves.
        int cancelledAt = 2000;
        while (looks < cancelledAt) {
            looks = 0;
            Phase phase = solve.next();
            for (int worker = 0; worker < phase.width() && looks < cancelledAt; worker++) {
                phase.run(worker, () -> ++looks >= cancelledAt);
            }
        }
        assertThat(looks).isBetween(2000L, 2005L);
    }

    /** Garbage counts as allocated too: a tree that gave up, the folds' batches, and the codes' hash tables. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            4,      400000, EUCLIDEAN, 0,    false
            4,      400000, MANHATTAN, 2,    true
            4,      100000, HAMMING,   0,    true
            513,    2000,   COSINE,    0,    false
            100000, 1,      EUCLIDEAN, 0,    false
            50000,  4,      MANHATTAN, 10,   false
            20000,  5,      EUCLIDEAN, 0,    false
            10000,  9,      EUCLIDEAN, 20,   false
            4000,   2,      EUCLIDEAN, 3000, false
            2000,   30,     HAMMING,   1000, true
            """)
    void estimateIsCloseAboveWhatIsAllocated(int size, int dimensions, Measure measure, int samples, boolean garbage) {
        PointSpace points =
                (measure == Measure.HAMMING ? Cloud.LATTICE : Cloud.NORMAL).points(size, dimensions, measure, 1);
        // The first solve loads classes.
        work(Cloud.NORMAL.points(600, Math.min(40, dimensions), measure, 1), Math.min(600, samples));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        work(points, samples);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        assertThat(problem(points, samples).footprint().total())
                .isBetween(garbage ? allocated / 2 : allocated, 2 * allocated);
    }

    private static PointSpace clusters(int size, int dimensions, int count, double width, Measure measure) {
        Random random = new Random(1);
        double[] centres = random.doubles((long) count * dimensions, -10, 10).toArray();
        double[] coordinates = new double[size * dimensions];
        Arrays.setAll(coordinates, index -> centres[index % centres.length] + width * random.nextGaussian());
        return PointSpace.of(coordinates, dimensions, measure);
    }

    private Forest assertExact(PointSpace points, int samples) {
        Forest forest = solve(points, samples);
        if (samples == 0) {
            assertThat(forest.edges()).isEqualTo(Oracle.tree(points, Objective.MINIMUM));
        } else {
            Space reachability = new ReachabilitySpace(points, Oracle.coreDistances(points, samples));
            assertThat(sortedWeights(forest.edges()))
                    .isEqualTo(sortedWeights(Oracle.tree(reachability, Objective.MINIMUM)));
        }
        Oracle.assertRoundsAddUp(forest);
        return forest;
    }

    private static double[] sortedWeights(List<Edge> edges) {
        return edges.stream()
                .mapToDouble(edge -> edge.weight().doubleValue())
                .sorted()
                .toArray();
    }

    private long work(PointSpace points, int samples) {
        solve(points, samples);
        return looks;
    }

    private Forest solve(PointSpace points, int samples) {
        looks = 0;
        DistancesSolve solve = start(problem(points, samples));
        for (Phase phase = solve.next(); phase != null; phase = solve.next()) {
            for (int worker = 0; worker < phase.width(); worker++) {
                phase.run(worker, () -> ++looks < 0);
            }
        }
        return solve.result(0);
    }

    private DistancesSolve start(DistancesProblem problem) {
        return new DistancesSolve(problem, new Workspace(), round -> {}, percents::add, () -> {});
    }

    private static DistancesProblem problem(PointSpace points, int samples) {
        return new DistancesProblem(points, Objective.MINIMUM, samples, false, 1, Grain.standard());
    }
}
