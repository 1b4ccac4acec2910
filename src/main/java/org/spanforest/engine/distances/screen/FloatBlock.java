package org.spanforest.engine.distances.screen;

import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.graph.spaces.PointSpace;

/**
 * A block of points as floats, by column, so that the JIT vectorises across them. Each coordinate is taken relative to
 * the block's centre, and scaled by a power of two. Immutable.
 */
public final class FloatBlock {
    /** A block has at most this many points. */
    public static final int WIDTH = 512;

    /** This many axes go through the sums at once. */
    static final int TOGETHER = 4;

    /** The greatest scaled coordinate has this exponent, unless the points all but coincide. */
    private static final int EXPONENT = 20;

    /** The square of a greater scale might overflow. */
    private static final int GREATEST_SCALE_EXPONENT = 500;

    private static final double LEAST = 0x1p-40;
    private static final int CENTRE_SAMPLE = 15;

    /** The size of an array's header and of a reference to it. */
    private static final int ARRAY_BYTES = 32;

    final int size;
    final double[] centre;
    final double scale;

    /** A scaled raw sum times this is a raw sum. */
    final double unit;

    /** Columns of zeros fill the axes up to a multiple of {@link #TOGETHER}. */
    final float[][] columns;

    /** Where each point's sum starts: its own part of the bound. */
    final float[] starts;

    /** No scaled point is farther than this from the centre, if squares are summed. */
    final double radius;

    /** Copies the given points, which are 1 to {@link #WIDTH}. */
    public FloatBlock(PointSpace space, int[] points) {
        int dimensions = space.dimensions();
        size = points.length;
        centre = centreOf(space, points);
        double extent = 0;
        for (int point : points) {
            extent = Math.max(extent, extentOf(space.coordinates(), point * dimensions));
        }
        scale = Math.scalb(1.0, Math.min(GREATEST_SCALE_EXPONENT, EXPONENT - Math.getExponent(extent)));
        columns = new float[padded(dimensions)][size];
        starts = new float[size];
        boolean squares = space.measure().sumsSquares();
        unit = 1 / (squares ? scale * scale : scale);
        double share = (squares ? 1 : 0) - 2 * Screen.slack(dimensions);
        double longest = 0;
        for (int index = 0; index < size; index++) {
            double length = place(space.coordinates(), points[index] * dimensions, index, squares);
            starts[index] = (float) (share * length);
            longest = Math.max(longest, length);
        }
        radius = Math.sqrt(longest + dimensions);
    }

    /** Returns the most bytes that this many blocks of this many points in all can take. */
    public static long bytes(long blocks, long points, int dimensions) {
        return (padded(dimensions) + 4L) * (Float.BYTES * points + (ARRAY_BYTES + Double.BYTES) * blocks);
    }

    /** Returns a float that is above a raw sum, in this block's scale. */
    public float scaledLimit(double raw) {
        return Math.nextUp((float) ((raw + Double.MIN_NORMAL) / unit));
    }

    static int padded(int dimensions) {
        return Plan.divideUp(dimensions, TOGETHER) * TOGETHER;
    }

    /** Drops a coordinate whose products might be subnormal, since those are slow. */
    static float toFloat(double coordinate) {
        return Math.abs(coordinate) < LEAST ? 0 : (float) coordinate;
    }

    /** The slack grows with the distance from the centre, so that is a median, which no outlier drags away. */
    private static double[] centreOf(PointSpace space, int[] points) {
        double[] centre = new double[space.dimensions()];
        double[] sample = new double[Math.min(CENTRE_SAMPLE, points.length)];
        for (int axis = 0; axis < centre.length; axis++) {
            for (int taken = 0; taken < sample.length; taken++) {
                sample[taken] =
                        space.coordinates()[points[taken * points.length / sample.length] * centre.length + axis];
            }
            Arrays.sort(sample);
            centre[axis] = sample[sample.length / 2];
        }
        return centre;
    }

    private double extentOf(double[] coordinates, int start) {
        double extent = 0;
        for (int axis = 0; axis < centre.length; axis++) {
            double offset = Math.abs(coordinates[start + axis] - centre[axis]);
            extent = offset > extent ? offset : extent;
        }
        return extent;
    }

    /** Writes a point's floats, and returns its scaled raw sum to the centre. */
    private double place(double[] coordinates, int start, int index, boolean squares) {
        double length = 0;
        for (int axis = 0; axis < centre.length; axis++) {
            double coordinate = (coordinates[start + axis] - centre[axis]) * scale;
            columns[axis][index] = toFloat(coordinate);
            length += squares ? coordinate * coordinate : Math.abs(coordinate);
        }
        return length;
    }
}
