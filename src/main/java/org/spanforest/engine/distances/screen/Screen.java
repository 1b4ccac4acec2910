package org.spanforest.engine.distances.screen;

import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.graph.spaces.PointSpace;

/**
 * Bounds from below the raw sums from one point to all of a block. Callers weigh in full the pairs that they still want
 * at that bound, so the floats decide how long it takes, and never what a pair weighs. Not thread-safe.
 *
 * <p><b>The bound.</b> Let a be the point and b one of the block, both less its centre and times its scale, in d
 * dimensions. Let A and B be their raw sums to the centre, R the block's radius, u = 2^-24, and g = (1 + u)^(d + 6) -
 * 1.
 *
 * <ul>
 *   <li>A sum of squares is A + B - 2 a·b. The last two terms are summed in floats, where each part passes at most d +
 *       5 roundings, so the error is at most g (B + 2 |a| |b|), and 2 |a| |b| is at most B + min(A, 2 |a| R). The
 *       coordinates that are dropped add at most u (B + min(A, 2 |a| R)) + d 2^-55.
 *   <li>A sum of absolute differences is summed in floats whole. The error is at most g (A + B) + d 2^-39.
 * </ul>
 *
 * <p>The bound subtracts twice these errors, and (d + 8) 2^-50 A. That also covers all that doubles round, here and in
 * {@link PointSpace#weight}. No float overflows: the block's are below 2^21, and a point with A beyond {@link
 * #FARTHEST} gets no bound.
 */
public final class Screen {
    private static final double FARTHEST = 0x1p120;

    /** The proof needs a slack well below 1, which only millions of dimensions exceed. */
    private static final double GREATEST_SLACK = 0.25;

    /** Wanted points often lie together, so this many are tested in turn before a mark is sought. */
    private static final int RUN = 8;

    private static final float[] UNMARKED = new float[FloatBlock.WIDTH];

    private final int dimensions;
    private final boolean squares;
    private final double slack;

    /** The point's coordinates; times -2 if squares are summed. */
    private final float[] factors;

    private final float[] sums = new float[FloatBlock.WIDTH];

    /** Any point that could be within the limits has a mark that is not zero. */
    private final float[] marks = new float[FloatBlock.WIDTH];

    private float[][] columns = {};
    private int size;

    /** The sums of the axes so far: the block's starts, and then {@link #sums}. */
    private float[] earlier = sums;

    /** The point's own part of each bound. */
    private double offset;

    private double unit;

    public Screen(PointSpace space) {
        dimensions = space.dimensions();
        squares = space.measure().sumsSquares();
        slack = slack(dimensions);
        factors = new float[FloatBlock.padded(dimensions)];
    }

    /** Returns the most bytes that a screen takes. */
    public static long bytes(int dimensions) {
        return Float.BYTES * (2L * FloatBlock.WIDTH + dimensions + 64);
    }

    static double slack(int dimensions) {
        return 2 * Math.expm1((dimensions + 6.0) * 0x1p-24);
    }

    /** Bounds the sums from the point whose coordinates begin at {@code start}. */
    public void bound(FloatBlock block, double[] coordinates, int start) {
        begin(block, coordinates, start);
        for (int axis = 0; axis < dimensions; axis += FloatBlock.TOGETHER) {
            addAxes(axis);
        }
    }

    /** Bounds the sums from several points, each on its screen, and reads each column once while it is in the cache. */
    public static void boundAll(Screen[] screens, FloatBlock block, double[] coordinates, int[] starts, int count) {
        for (int index = 0; index < count; index++) {
            screens[index].begin(block, coordinates, starts[index]);
        }
        for (int axis = 0; axis < block.centre.length; axis += FloatBlock.TOGETHER) {
            for (int index = 0; index < count; index++) {
                screens[index].addAxes(axis);
            }
        }
    }

    /** Returns a number that the raw sum to a point of the block is not below. It may be negative. */
    public double lowerBound(int index) {
        // Squares that underflow are missing from a raw sum, but all together they are less than this.
        return (sums[index] + offset) * unit - Double.MIN_NORMAL;
    }

    /** Returns the first point whose raw sum could be within a limit, or else the block's size. */
    public int first(double limit) {
        mark(marks, sums, threshold(limit), size);
        return next(nextMarked(0), limit);
    }

    /** Returns the next such point from {@code from} on. The limit is no greater than it was for {@link #first}. */
    public int next(int from, double limit) {
        for (int run = from; run < size; run = nextMarked(Math.min(size, run + RUN))) {
            for (int index = run, end = Math.min(size, run + RUN); index < end; index++) {
                if (lowerBound(index) <= limit) {
                    return index;
                }
            }
        }
        return size;
    }

    /**
     * Lists the points from {@code from} on whose raw sums could be within a limit, or within their own, which
     * {@link FloatBlock#scaledLimit} gave. Returns how many they are.
     */
    public int listWithin(double limit, float[] ownLimits, int from, int[] listed) {
        mark(marks, sums, threshold(limit), Math.nextDown((float) offset), ownLimits);
        int count = 0;
        for (int run = nextMarked(Math.min(size, from)); run < size; run = nextMarked(Math.min(size, run + RUN))) {
            for (int index = run, end = Math.min(size, run + RUN); index < end; index++) {
                listed[count] = index;
                count += Branchless.different(Float.floatToRawIntBits(marks[index]), 0);
            }
        }
        return count;
    }

    /** Returns a float that is above the sum of any point within a limit. */
    private float threshold(double limit) {
        return Math.nextUp((float) ((limit + Double.MIN_NORMAL) / unit - offset));
    }

    /** The JIT vectorises no loop that searches, but it has vector code for a mismatch. */
    private int nextMarked(int from) {
        int ahead = Arrays.mismatch(marks, from, size, UNMARKED, from, size);
        return ahead < 0 ? size : from + ahead;
    }

    private void begin(FloatBlock block, double[] coordinates, int start) {
        double length = 0;
        float factor = squares ? -2 : 1;
        for (int axis = 0; axis < dimensions; axis++) {
            double coordinate = (coordinates[start + axis] - block.centre[axis]) * block.scale;
            factors[axis] = factor * FloatBlock.toFloat(coordinate);
            length += squares ? coordinate * coordinate : Math.abs(coordinate);
        }
        if (length > FARTHEST || slack > GREATEST_SLACK) {
            Arrays.fill(factors, 0);
            offset = Double.NEGATIVE_INFINITY;
        } else if (squares) {
            double diameter = 2 * block.radius;
            double products = length <= diameter * diameter ? length : Math.sqrt(length) * diameter;
            offset = length * (1 - (dimensions + 8.0) * 0x1p-50) - slack * products - dimensions * 0x1p-54;
        } else {
            offset = -slack * length - dimensions * 0x1p-38;
        }
        unit = block.unit;
        columns = block.columns;
        size = block.size;
        earlier = block.starts;
    }

    private void addAxes(int axis) {
        if (squares) {
            addProducts(axis);
        } else {
            // The JIT does not vectorise a loop with four differences.
            addDifferences(axis);
            addDifferences(axis + 2);
        }
    }

    private void addProducts(int axis) {
        float[] from = earlier;
        float[] into = sums;
        earlier = sums;
        float[] ws = columns[axis];
        float[] xs = columns[axis + 1];
        float[] ys = columns[axis + 2];
        float[] zs = columns[axis + 3];
        float w = factors[axis];
        float x = factors[axis + 1];
        float y = factors[axis + 2];
        float z = factors[axis + 3];
        for (int index = 0; index < ws.length; index++) {
            into[index] = from[index] + ((w * ws[index] + x * xs[index]) + (y * ys[index] + z * zs[index]));
        }
    }

    private void addDifferences(int axis) {
        float[] from = earlier;
        float[] into = sums;
        earlier = sums;
        float[] xs = columns[axis];
        float[] ys = columns[axis + 1];
        float x = factors[axis];
        float y = factors[axis + 1];
        for (int index = 0; index < xs.length; index++) {
            into[index] = from[index] + (Math.abs(x - xs[index]) + Math.abs(y - ys[index]));
        }
    }

    /** x - |x| is zero unless x is negative. */
    private static void mark(float[] marks, float[] sums, float threshold, int size) {
        for (int index = 0; index < size; index++) {
            float excess = sums[index] - threshold;
            marks[index] = excess - Math.abs(excess);
        }
    }

    /** Rounding can make a sum that is within its own limit equal to it, so an excess of zero is marked too. */
    private static void mark(float[] marks, float[] sums, float threshold, float offset, float[] ownLimits) {
        for (int index = 0; index < ownLimits.length; index++) {
            float excess = (sums[index] - Math.max(threshold, ownLimits[index] - offset)) - Float.MIN_NORMAL;
            marks[index] = excess - Math.abs(excess);
        }
    }
}
