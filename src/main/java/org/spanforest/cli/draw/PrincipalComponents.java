package org.spanforest.cli.draw;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.spanforest.graph.spaces.PointLocations;

/**
 * Points on the plane that keeps most of their variance. The plane is found by orthogonal iteration, on evenly spaced
 * points if there are very many.
 *
 * @param share of the variance of all the points, from 0 to 1
 */
record PrincipalComponents(PointLocations plane, double share) {
    private static final int ITERATIONS = 60;
    private static final int SAMPLED_CELLS = 2_000_000;
    private static final int FEWEST_SAMPLED = 1000;

    static PrincipalComponents of(PointLocations points) {
        int dimensions = points.dimensions();
        int count = points.coordinates().length / dimensions;
        Centred centred = new Centred(points.coordinates(), dimensions);
        int stride = Math.max(1, count / Math.max(FEWEST_SAMPLED, SAMPLED_CELLS / dimensions));
        Random random = new Random(1);
        double[][] axes = {
            random.doubles(dimensions).toArray(),
            random.doubles(dimensions, -1, 1).toArray()
        };
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[][] next = new double[2][dimensions];
            for (int point = 0; point < count; point += stride) {
                double[] row = centred.row(point);
                addTimes(next[0], dot(row, axes[0]), row);
                addTimes(next[1], dot(row, axes[1]), row);
            }
            normalise(next[0]);
            // Points on a line leave only rounding of the second axis, so once is not enough.
            for (int turn = 0; turn < 2; turn++) {
                addTimes(next[1], -dot(next[0], next[1]), next[0]);
            }
            normalise(next[1]);
            axes = next;
        }
        double[] plane = new double[2 * count];
        double kept = 0;
        double all = 0;
        for (int point = 0; point < count; point++) {
            double[] row = centred.row(point);
            for (int axis = 0; axis < 2; axis++) {
                double along = dot(row, axes[axis]);
                plane[2 * point + axis] = along * centred.unit;
                kept += along * along;
            }
            all += dot(row, row);
        }
        return new PrincipalComponents(new PointLocations(plane, 2, false), all == 0 ? 1 : Math.min(1, kept / all));
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int axis = 0; axis < one.length; axis++) {
            sum += one[axis] * other[axis];
        }
        return sum;
    }

    private static void addTimes(double[] sum, double factor, double[] term) {
        for (int axis = 0; axis < sum.length; axis++) {
            sum[axis] += factor * term[axis];
        }
    }

    private static void normalise(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        Arrays.setAll(vector, axis -> length == 0 ? 0 : vector[axis] / length);
    }

    /** Gives the points less their mean, in a unit in which no product overflows. */
    private static final class Centred {
        final double unit;
        private final double[] coordinates;
        private final double[] mean;
        private final double[] row;

        Centred(double[] coordinates, int dimensions) {
            this.coordinates = coordinates;
            mean = new double[dimensions];
            row = new double[dimensions];
            int count = coordinates.length / dimensions;
            for (int index = 0; index < coordinates.length; index++) {
                mean[index % dimensions] += coordinates[index] / count;
            }
            unit = Math.max(
                    Double.MIN_NORMAL,
                    IntStream.range(0, coordinates.length)
                            .mapToDouble(index -> Math.abs(coordinates[index] - mean[index % dimensions]))
                            .max()
                            .orElse(0));
        }

        /** The next call overwrites the array. */
        double[] row(int point) {
            for (int axis = 0; axis < row.length; axis++) {
                row[axis] = (coordinates[point * row.length + axis] - mean[axis]) / unit;
            }
            return row;
        }
    }
}
