package org.spanforest.graph.spaces;

import org.jspecify.annotations.Nullable;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * Points, and a measure. Nobody writes the arrays.
 *
 * @param coordinates point by point, as the measure wants them, and with no -0.0
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record PointSpace(double[] coordinates, int dimensions, Measure measure) implements Space {
    /** Sums of the squares of anything larger could overflow. */
    private static final double LARGEST = 1e150;

    /** Beyond this, a rounded distance might not be held exactly. */
    private static final double LARGEST_ROUNDED = 1e14;

    /**
     * Keeps the array.
     *
     * @throws IllegalArgumentException for a point that has a {@link #fault}
     */
    public static PointSpace of(double[] given, int dimensions, Measure measure) {
        if (dimensions < 1 || given.length % dimensions != 0 || (measure == Measure.GREAT_CIRCLE && dimensions != 2)) {
            throw new IllegalArgumentException(
                    given.length + " coordinates in " + dimensions + " dimensions are not points for this metric");
        }
        int count = given.length / dimensions;
        if (count > EdgeColumns.MAX_EDGES / 4) {
            throw new IllegalArgumentException(
                    count + " points are more than the limit of " + EdgeColumns.MAX_EDGES / 4);
        }
        int width = measure == Measure.GREAT_CIRCLE ? 3 : dimensions;
        boolean unit = measure == Measure.GREAT_CIRCLE || measure == Measure.COSINE;
        double[] coordinates = unit ? new double[count * width] : given;
        for (int point = 0; point < count; point++) {
            String fault = fault(given, point * dimensions, dimensions, measure);
            if (fault != null) {
                throw new IllegalArgumentException("point " + point + ": " + fault);
            }
            if (measure == Measure.GREAT_CIRCLE) {
                toSphere(given, point, coordinates);
            } else if (unit) {
                normalise(given, point * width, width, coordinates);
            }
        }
        for (int index = 0; index < coordinates.length; index++) {
            coordinates[index] = measure.stored(coordinates[index]);
        }
        return new PointSpace(coordinates, width, measure);
    }

    /** Returns what is wrong with the point that starts at {@code from}, or null. */
    public static @Nullable String fault(double[] given, int from, int dimensions, Measure measure) {
        double limit = measure.isWhole() && !measure.comparesOnly() ? LARGEST_ROUNDED : LARGEST;
        double largest = 0;
        for (int index = from; index < from + dimensions; index++) {
            largest = Math.max(largest, Math.abs(given[index]));
        }
        if (!(largest <= limit)) {
            return Double.isNaN(largest) ? "a coordinate is NaN" : "a coordinate is beyond the limit of " + limit;
        }
        if (measure == Measure.GREAT_CIRCLE && (Math.abs(given[from]) > 90 || Math.abs(given[from + 1]) > 360)) {
            return Math.abs(given[from]) > 90
                    ? "the latitude " + given[from] + " is beyond 90"
                    : "the longitude " + given[from + 1] + " is beyond 360";
        }
        if (measure == Measure.ALLELES && largest == 0) {
            return "a profile without any call would be at distance 0 from all others";
        }
        return measure == Measure.COSINE && largest == 0 ? "a zero vector has no direction, and so no cosine" : null;
    }

    @Override
    public int size() {
        return coordinates.length / dimensions;
    }

    @Override
    public boolean isExact() {
        return measure.isWhole();
    }

    @Override
    public double weight(int first, int second, boolean maximum) {
        double raw = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            raw += measure.term(coordinates[first * dimensions + axis] - coordinates[second * dimensions + axis]);
        }
        return measure.distance(raw);
    }

    private static void toSphere(double[] given, int point, double[] into) {
        double latitude = Math.toRadians(given[2 * point]);
        double longitude = Math.toRadians(given[2 * point + 1]);
        into[3 * point] = StrictMath.cos(latitude) * StrictMath.cos(longitude);
        into[3 * point + 1] = StrictMath.cos(latitude) * StrictMath.sin(longitude);
        into[3 * point + 2] = StrictMath.sin(latitude);
    }

    /** The vector is scaled first, so that a tiny one does not underflow. */
    private static void normalise(double[] given, int from, int dimensions, double[] into) {
        double largest = 0;
        for (int index = from; index < from + dimensions; index++) {
            largest = Math.max(largest, Math.abs(given[index]));
        }
        double squares = 0;
        for (int index = from; index < from + dimensions; index++) {
            squares += (given[index] / largest) * (given[index] / largest);
        }
        for (int index = from; index < from + dimensions; index++) {
            into[index] = given[index] / largest / Math.sqrt(squares);
        }
    }
}
