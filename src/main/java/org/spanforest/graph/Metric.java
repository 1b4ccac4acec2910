package org.spanforest.graph;

import java.util.Locale;

/** How far apart two points are. */
public enum Metric {
    /** The straight line. */
    EUCLIDEAN,
    /** The sum of the coordinates' differences. */
    MANHATTAN,
    /** One less the cosine of the angle between two vectors, neither of which may be zero. */
    COSINE,
    /** The great circle between two latitudes and longitudes in degrees, in km on a sphere of radius 6371.0088. */
    HAVERSINE,
    /** How many coordinates differ. These weights are exact. */
    HAMMING,
    /**
     * At how many coordinates two allele profiles both have a call, and differ. A 0 is no call. These weights are
     * exact.
     */
    ALLELES;

    /** Returns the name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
