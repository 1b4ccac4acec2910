package org.spanforest.graph.spaces;

/**
 * Where points lie, for a picture or a map. A vertex that has no place has NaN. Nobody writes the array.
 *
 * @param isGeographic whether each point is a latitude and a longitude, in degrees
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record PointLocations(double[] coordinates, int dimensions, boolean isGeographic) {
    /** Returns the first coordinate, or the longitude from -180 to 180. */
    public double x(int point) {
        return isGeographic ? Math.IEEEremainder(coordinates[2 * point + 1], 360) : coordinates[point * dimensions];
    }

    /** Returns the second coordinate, or the latitude. */
    public double y(int point) {
        return dimensions == 1 ? 0 : coordinates[point * dimensions + (isGeographic ? 0 : 1)];
    }

    public boolean has(int point) {
        return !Double.isNaN(coordinates[point * dimensions]);
    }
}
