package org.spanforest.engine.distances.tiles;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;

/**
 * Bounds each squared distance from below by a dot product of floats, and weighs in full only the pairs that are still
 * wanted at that bound. So the floats decide how long it takes, and never what a pair weighs.
 *
 * <p><b>The bound.</b> Let a and b be two points less the centre, times the scale, with squared lengths A and B in d
 * dimensions, and u = 2^-24. Their squared distance is A + B - 2 a·b. Each term of the float product p passes at most
 * d + 3 roundings, so 2 |p - a·b| is at most ((1 + u)^(d + 3) - 1) (A + B). Dropping coordinates below {@link #LEAST}
 * adds at most u (A + B) + d 2^-54. The slack is twice that; its other half covers all that doubles round, here and in
 * {@link PointSpace#weight}. No float overflows or underflows, since each lies between 2^-40 and 2^41, or is 0.
 */
public final class ScreenedTiles extends Tiles {
    /** This many axes go through the sums at once, and this many pairs are weighed in full at once. */
    private static final int TOGETHER = 4;

    private static final int GREATEST_EXPONENT = 40;
    private static final double LEAST = 0x1p-40;
    private static final int CENTRE_SAMPLE = 31;

    private final PointSpace points;
    private final int dimensions;
    private final double[] centre;

    // The worker that has a block writes its entries in these, before the first tile.
    private final double[] extents;

    /** The indexes are the block and the axis. Zeros fill the axes up to a multiple of {@link #TOGETHER}. */
    private final float[][][] columns;

    /** Each point's squared length, less its share of the slack. */
    private final double[] lengths;

    /** Each point's reach as a scaled square. One worker writes it, between phases of tiles. */
    private final double[] reaches;

    /** Each worker has its own. */
    private final float[][][] scratch;

    /** Any worker adds to this the pairs that it has weighed in full. */
    private final LongAdder weighed = new LongAdder();

    /** The scale is 2 to this power. */
    private int exponent;

    ScreenedTiles(PointSpace points, int workers) {
        super(scattered(points.size()));
        this.points = points;
        dimensions = points.dimensions();
        centre = new double[dimensions];
        extents = new double[blocks];
        columns = new float[blocks][][];
        lengths = new double[points.size()];
        reaches = new double[points.size()];
        scratch = new float[workers][HEIGHT][WIDTH];
    }

    public static boolean serves(Measure measure) {
        return measure == Measure.EUCLIDEAN || measure == Measure.COSINE;
    }

    @Override
    void prepare(Plan plan) {
        int width = plan.widthFor(points.coordinates().length);
        plan.inBlocks(Step.SCAN, dimensions, (local, from, to) -> findCentre(from, to));
        plan.forEach(Step.SCAN, columns.length, width, (local, block) -> measureExtent(block));
        plan.then(() -> exponent = Math.min(
                Double.MAX_EXPONENT,
                GREATEST_EXPONENT
                        - Math.getExponent(Arrays.stream(extents).max().orElseThrow())));
        plan.forEach(Step.SCAN, columns.length, width, (local, block) -> transpose(block));
    }

    @Override
    void adopt(Pairs pairs) {
        for (int point = 0; point < reaches.length; point++) {
            double reach = pairs.reaches()[point];
            double raw = points.measure() == Measure.COSINE ? 2 * reach : reach * reach;
            reaches[point] = Math.scalb(points.measure().lastTie(raw), 2 * exponent);
        }
    }

    /** Floats cannot tell apart the points of tight clusters that lie far from each other. */
    @Override
    Tiles orFasterTiles(int rows) {
        return rows >= WIDTH && 8 * weighed.sum() > (long) rows * order.length
                ? new ColumnTiles(points, scratch.length)
                : this;
    }

    @Override
    int tallest() {
        return HEIGHT;
    }

    @Override
    void weigh(WorkerLocal local, Pairs pairs, int top, int bottom, int block) {
        float[][] products = scratch[local.worker];
        for (int row = top; row < bottom; row++) {
            Arrays.fill(products[row - top], 0);
        }
        for (int axis = 0; axis < dimensions; axis += TOGETHER) {
            for (int row = top; row < bottom; row++) {
                addProducts(products[row - top], columns[block], axis, row);
            }
        }
        for (int row = top; row < bottom; row++) {
            int count = listWithinReach(row, block, products[row - top], local.first);
            weighInFull(pairs, row, local.first, keepWanted(pairs, row, products[row - top], local.first, count));
        }
    }

    private void addProducts(float[] sums, float[][] block, int axis, int row) {
        float[][] own = columns[row / WIDTH];
        int at = row % WIDTH;
        addProducts(
                sums,
                block[axis],
                own[axis][at],
                block[axis + 1],
                own[axis + 1][at],
                block[axis + 2],
                own[axis + 2][at],
                block[axis + 3],
                own[axis + 3][at]);
    }

    private static void addProducts(
            float[] sums, float[] ws, float w, float[] xs, float x, float[] ys, float y, float[] zs, float z) {
        for (int index = 0; index < WIDTH; index++) {
            sums[index] += (w * ws[index] + x * xs[index]) + (y * ys[index] + z * zs[index]);
        }
    }

    private int listWithinReach(int row, int block, float[] products, int[] others) {
        int start = block * WIDTH;
        double length = lengths[row];
        double reach = reaches[row];
        int count = 0;
        for (int other = Math.max(start, row + 1), end = Math.min(lengths.length, start + WIDTH);
                other < end;
                other++) {
            double bound = length + lengths[other] - 2 * products[other - start];
            if (bound <= reach || bound <= reaches[other]) {
                others[count++] = other;
            }
        }
        return count;
    }

    private int keepWanted(Pairs pairs, int row, float[] products, int[] others, int count) {
        int kept = 0;
        for (int index = 0; index < count; index++) {
            int other = others[index];
            double bound = lengths[row] + lengths[other] - 2 * products[other % WIDTH];
            // Squares that underflow are missing from a raw sum, but all together they are less than this.
            double raw = Math.max(0, Math.scalb(bound, -2 * exponent) - Double.MIN_NORMAL);
            others[kept] = other;
            kept += pairs.wants(row, other, points.measure().distance(raw)) ? 1 : 0;
        }
        return kept;
    }

    private void weighInFull(Pairs pairs, int row, int[] others, int count) {
        weighed.add(count);
        double[] sums = new double[TOGETHER];
        Arrays.fill(others, count, count + TOGETHER, 0);
        for (int index = 0; index < count; index++) {
            if (index % TOGETHER == 0) {
                sumSquares(row, others, index, sums);
            }
            pairs.offer(row, others[index], points.measure().distance(sums[index % TOGETHER]));
        }
    }

    /** Each sum takes its terms in the axes' order, so only several sums side by side keep the processor busy. */
    private void sumSquares(int row, int[] others, int from, double[] sums) {
        double[] all = points.coordinates();
        int own = order[row] * dimensions;
        int first = order[others[from]] * dimensions;
        int second = order[others[from + 1]] * dimensions;
        int third = order[others[from + 2]] * dimensions;
        int fourth = order[others[from + 3]] * dimensions;
        double toFirst = 0;
        double toSecond = 0;
        double toThird = 0;
        double toFourth = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double x = all[own + axis];
            toFirst += (x - all[first + axis]) * (x - all[first + axis]);
            toSecond += (x - all[second + axis]) * (x - all[second + axis]);
            toThird += (x - all[third + axis]) * (x - all[third + axis]);
            toFourth += (x - all[fourth + axis]) * (x - all[fourth + axis]);
        }
        sums[0] = toFirst;
        sums[1] = toSecond;
        sums[2] = toThird;
        sums[3] = toFourth;
    }

    /** The slack grows with the distance from the centre, so that is a median, which no outlier drags away. */
    private void findCentre(int fromAxis, int toAxis) {
        double[] sample = new double[CENTRE_SAMPLE];
        for (int axis = fromAxis; axis < toAxis; axis++) {
            for (int taken = 0; taken < CENTRE_SAMPLE; taken++) {
                sample[taken] = points.coordinates()[order[taken % order.length] * dimensions + axis];
            }
            Arrays.sort(sample);
            centre[axis] = sample[CENTRE_SAMPLE / 2];
        }
    }

    private void measureExtent(int block) {
        for (int point = block * WIDTH; point < Math.min(lengths.length, (block + 1) * WIDTH); point++) {
            extents[block] = extentWith(point, extents[block]);
        }
    }

    private double extentWith(int point, double earlier) {
        double[] all = points.coordinates();
        int start = order[point] * dimensions;
        double extent = earlier;
        for (int axis = 0; axis < dimensions; axis++) {
            double offset = Math.abs(all[start + axis] - centre[axis]);
            extent = offset > extent ? offset : extent;
        }
        return extent;
    }

    private void transpose(int block) {
        columns[block] = new float[Plan.divideUp(dimensions, TOGETHER) * TOGETHER][WIDTH];
        double share = 1 - 2 * Math.expm1((dimensions + 4.0) * 0x1p-24);
        double scale = Math.scalb(1.0, exponent);
        for (int point = block * WIDTH; point < Math.min(lengths.length, (block + 1) * WIDTH); point++) {
            lengths[point] = share * place(point, scale, columns[block]) - dimensions * 0x1p-54;
        }
    }

    /** Writes a point's floats, and returns its squared length. */
    private double place(int point, double scale, float[][] block) {
        double[] all = points.coordinates();
        int start = order[point] * dimensions;
        double length = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double coordinate = (all[start + axis] - centre[axis]) * scale;
            block[axis][point % WIDTH] = Math.abs(coordinate) < LEAST ? 0 : (float) coordinate;
            length += coordinate * coordinate;
        }
        return length;
    }

    @Override
    int costOfAPair(Plan plan) {
        return 1 + dimensions / 64;
    }
}
