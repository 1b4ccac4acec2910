package org.spanforest.engine.distances.tiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.distances.DistancesProblem;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;
import org.spanforest.graph.spaces.FunctionSpace;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Runtimes;

/** Each kind of tiles against the weights themselves, and the choices between the methods. */
class TilesTest {
    @ParameterizedTest
    @CsvSource({
        "EUCLIDEAN, 5, 0, 1",
        "EUCLIDEAN, 384, 0, 1",
        "COSINE, 384, 0, 1",
        "COSINE, 7, 1e6, 1",
        "EUCLIDEAN, 64, 1e15, 1",
        "EUCLIDEAN, 6, 1e149, 1e140",
        "EUCLIDEAN, 8, 0, 1e-30",
        "EUCLIDEAN, 9, 0, 1e-161",
        "EUCLIDEAN, 9, 0, 1e-320"
    })
    void screenLetsEveryPairThroughAtItsVeryWeight(Measure measure, int dimensions, double offset, double scale) {
        for (Cloud cloud : Cloud.values()) {
            double[] coordinates = cloud.coordinates(70, dimensions, new Random(1));
            Arrays.setAll(coordinates, index -> offset + scale * coordinates[index]);
            assertOffersAll(PointSpace.of(coordinates.clone(), dimensions, measure));
            // An outlier sets the scale, and the others then fall below what the floats keep.
            coordinates[0] = Math.min(1e150, coordinates[0] * 1e23);
            assertOffersAll(PointSpace.of(coordinates, dimensions, measure));
        }
    }

    @ParameterizedTest
    @CsvSource({"HAMMING, 1, 1", "HAMMING, 63, 2", "ALLELES, 64, 5", "ALLELES, 65, 3", "HAMMING, 130, 1000"})
    void codesCountTheLociThatDiffer(Measure measure, int loci, int values) {
        double[] cells =
                new Random(loci).ints(520L * loci, 0, values).asDoubleStream().toArray();
        assertOffersAll(PointSpace.of(cells, loci, measure));
    }

    @Test
    void screenIsGivenUpOnlyWhereItLetsTooMuchThrough() {
        for (double apart : new double[] {1, 1e6}) {
            double[] coordinates = Cloud.NORMAL.coordinates(1500, 30, new Random(1));
            Arrays.setAll(coordinates, index -> coordinates[index] + index / 30 % 3 * apart);
            PointSpace points = PointSpace.of(coordinates, 30, Measure.EUCLIDEAN);
            Tiles tiles = Tiles.of(points, false, 1);
            weigh(tiles, new Recorder(points, tiles, false), 512);
            assertThat(tiles.orFasterTiles(511)).isSameAs(tiles);
            assertThat(tiles.orFasterTiles(512)).isInstanceOf(apart == 1 ? ScreenedTiles.class : ColumnTiles.class);
            assertThat(fold(points, new ArrayList<>()).edges().weights())
                    .isEqualTo(Oracle.tree(points, Objective.MINIMUM).stream()
                            .mapToLong(edge ->
                                    Double.doubleToLongBits(edge.weight().doubleValue()))
                            .toArray());
        }
    }

    @Test
    void seriesThatDriftsFoldsFewPairs() {
        double[] walk = Cloud.NORMAL.coordinates(1000, 30, new Random(1));
        for (int index = 30; index < walk.length; index++) {
            walk[index] += walk[index - 30];
        }
        List<Round> rounds = new ArrayList<>();
        fold(PointSpace.of(walk, 30, Measure.EUCLIDEAN), rounds);
        assertThat(rounds).singleElement().matches(round -> round.edges() < 40 * 1000);
    }

    private static TileFold fold(PointSpace points, List<Round> rounds) {
        DistancesProblem problem = new DistancesProblem(points, Objective.MINIMUM, 0, false, 2, Grain.standard());
        Plan plan = new Plan(2, problem.grain());
        TileFold fold =
                new TileFold(points, problem, new Workspace(), plan, new RoundLog(plan, points.size(), rounds::add));
        fold.plan();
        OneThread.runPhases(plan::next, 1);
        return fold;
    }

    private static void assertOffersAll(PointSpace points) {
        Tiles tiles = Tiles.of(points, false, 1);
        Recorder recorder = new Recorder(points, tiles, true);
        weigh(tiles, recorder, points.size());
        assertThat(recorder.offers).isEqualTo(points.size() * (points.size() - 1) / 2);
    }

    private static void weigh(Tiles tiles, Recorder recorder, int rows) {
        Plan plan = new Plan(1, Grain.standard());
        tiles.prepare(plan);
        plan.then(() -> tiles.adopt(recorder));
        for (int top = 0; top < rows; top += Tiles.HEIGHT) {
            tiles.planRows(plan, recorder, top, Math.min(rows, top + Tiles.HEIGHT));
        }
        OneThread.runPhases(plan::next, 1);
    }

    /** It wants each pair at no more than its weight, or else only the pairs that are very near. */
    private static final class Recorder implements Tiles.Pairs {
        private final PointSpace points;
        private final int[] order;
        private final boolean wantsAll;
        private final double[] reaches;
        private int offers;

        Recorder(PointSpace points, Tiles tiles, boolean wantsAll) {
            this.points = points;
            this.wantsAll = wantsAll;
            order = tiles.order;
            reaches = IntStream.range(0, order.length)
                    .mapToDouble(row -> wantsAll
                            ? IntStream.range(row, order.length)
                                    .mapToDouble(other -> weight(row, other))
                                    .max()
                                    .orElseThrow()
                            : 40)
                    .toArray();
        }

        @Override
        public double[] reaches() {
            return reaches;
        }

        @Override
        public boolean wants(int row, int other, double weight) {
            return !wantsAll || weight <= weight(row, other);
        }

        @Override
        public void offer(int row, int other, double weight) {
            offers += weight == weight(row, other) ? 1 : 0;
        }

        @Override
        public void offerAll(int row, int start, int from, int to, double[] weights) {
            IntStream.range(from, to).forEach(index -> offer(row, start + index, weights[index]));
        }

        private double weight(int row, int other) {
            return points.weight(order[row], order[other], false);
        }
    }

    /** The workers leave a function's row at random, and take it up again. */
    @ParameterizedTest
    @CsvSource({"101, 101", "512, 300", "513, 513", "1100, 101"})
    void rowsGiveTheCoreDistancesThatSortingGives(int size, int samples) {
        PointSpace points = Cloud.LATTICE.points(size, 6, Measure.HAMMING, 1);
        Space function = new FunctionSpace(size, (first, second) -> (first * 31 + second * 17) % 400, false);
        double[][] rows = new double[size][size];
        Arrays.fill(rows[7], Double.NaN);
        for (Space space : List.of(points, function, new MatrixSpace(size, rows, MatrixSpace.Layout.LOWER, false))) {
            Plan plan = new Plan(2, Runtimes.FINE);
            List<double[]> found = new ArrayList<>();
            new CoreRows(space, samples, plan, new RoundLog(plan, size, round -> {})).plan(found::add);
            OneThread.runPhases(plan::next, 1);
            assertThat(found).containsExactly(Oracle.coreDistances(space, samples));
        }
    }
}
