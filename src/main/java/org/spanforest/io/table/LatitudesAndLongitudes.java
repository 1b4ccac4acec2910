package org.spanforest.io.table;

import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Metric;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;

/** Converts a file's latitudes and longitudes to degrees, and watches for signs that they are something else. */
final class LatitudesAndLongitudes {
    private final ReadOptions options;
    private final boolean areRadians;

    private long points;
    private long outOfRange;
    private boolean allFitRadians = true;
    private boolean allFitIfSwapped = true;
    private boolean hasFraction;

    LatitudesAndLongitudes(ReadOptions options) {
        this.options = options;
        areRadians = options.is(Option.RADIANS, true);
    }

    /** Takes in the latitude at {@code from} and the longitude behind it, and leaves both in degrees. */
    void accept(double[] values, int from) {
        if (areRadians) {
            values[from] = Math.toDegrees(values[from]);
            values[from + 1] = Math.toDegrees(values[from + 1]);
        }
        double latitude = Math.abs(values[from]);
        double longitude = Math.abs(values[from + 1]);
        boolean isInRange = latitude <= 90 && longitude <= 360;
        // A pair such as -999, -999 marks a missing place, and says nothing of the others.
        if (Double.isNaN(latitude + longitude) || (!isInRange && latitude == longitude)) {
            return;
        }
        points++;
        outOfRange += isInRange ? 0 : 1;
        allFitIfSwapped &= longitude <= 90 && latitude <= 360;
        allFitRadians &= latitude <= Math.PI / 2 && longitude <= 2 * Math.PI;
        hasFraction |= latitude % 1 != 0 || longitude % 1 != 0;
    }

    /**
     * Returns what to do if the points that are out of range show that the whole file is misread, and otherwise null.
     *
     * @param otherOrder chooses the two columns in the other order, if an option can
     */
    @Nullable
    Message remedyForRange(@Nullable Message otherOrder) {
        if (outOfRange > 0 && allFitIfSwapped && otherOrder != null) {
            return Message.of("if the longitude comes first, give ", otherOrder);
        }
        if (2 * outOfRange <= points) {
            return null;
        }
        if (areRadians) {
            return Message.of(
                    "most of the points are out of range as radians; if they are degrees, give ",
                    Option.RADIANS.to(false));
        }
        return allFitIfSwapped
                ? Message.of(
                        "most of the points are out of range; the latitudes and longitudes may have changed places")
                : Message.of(
                        "most of the points cannot be degrees; if they are projected on a plane, give ",
                        Option.METRIC.to(Metric.EUCLIDEAN));
    }

    void warnOfRadians(Findings findings) {
        if (allFitRadians && hasFraction && !options.has(Option.RADIANS)) {
            findings.warn(
                    "the latitudes and longitudes were taken as degrees, but all fit the range of radians; give ",
                    Option.RADIANS.to(true),
                    " if they are radians, or else ",
                    Option.RADIANS.to(false));
        }
    }
}
