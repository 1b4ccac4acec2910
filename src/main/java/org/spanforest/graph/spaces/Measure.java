package org.spanforest.graph.spaces;

import org.spanforest.graph.Metric;

/**
 * A distance in two steps: a <i>raw</i> sum over the coordinates, in their order, and then a function of that sum that
 * never falls. A search can therefore compare raw sums, as long as it allows for those that give equal distances.
 */
public enum Measure {
    EUCLIDEAN,
    MANHATTAN,
    /** The points are unit vectors, half of whose squared distance is one less their cosine. */
    COSINE,
    /** The points are unit vectors, and their distance is the arc over their chord, in km. */
    GREAT_CIRCLE,
    HAMMING,
    /** As {@link #HAMMING}, but a coordinate that is NaN differs from none. */
    ALLELES,
    /** TSPLIB's MAN_2D and MAN_3D. */
    ROUNDED_MANHATTAN,
    /** TSPLIB's EUC_2D and EUC_3D. */
    ROUNDED,
    /** TSPLIB's CEIL_2D. */
    CEILING,
    /** TSPLIB's ATT. */
    PSEUDO_EUCLIDEAN;

    private static final double EARTH_KM = 6371.0088;

    /** This is far more than the rounding of any of the functions can hide. */
    private static final double MARGIN = 1 + 0x1p-44;

    public static Measure of(Metric metric) {
        return metric == Metric.HAVERSINE ? GREAT_CIRCLE : valueOf(metric.name());
    }

    public boolean sumsSquares() {
        return this != MANHATTAN && this != ROUNDED_MANHATTAN && !comparesOnly();
    }

    /** Returns whether coordinates are codes, which are equal or not. */
    public boolean comparesOnly() {
        return this == HAMMING || this == ALLELES;
    }

    /** Returns a coordinate as it is kept: never -0.0, and NaN for an allele's 0, which is no call. */
    double stored(double coordinate) {
        return this == ALLELES && coordinate == 0 ? Double.NaN : coordinate + 0.0;
    }

    boolean isWhole() {
        return comparesOnly()
                || this == ROUNDED
                || this == ROUNDED_MANHATTAN
                || this == CEILING
                || this == PSEUDO_EUCLIDEAN;
    }

    /** Returns what one coordinate adds to the raw sum. */
    public double term(double difference) {
        if (comparesOnly()) {
            return Math.abs(difference) > 0 ? 1 : 0;
        }
        return sumsSquares() ? difference * difference : Math.abs(difference);
    }

    public double distance(double raw) {
        return switch (this) {
            case EUCLIDEAN -> Math.sqrt(raw);
            case MANHATTAN, HAMMING, ALLELES -> raw;
            case ROUNDED_MANHATTAN -> Math.floor(raw + 0.5);
            case COSINE -> raw / 2;
            case GREAT_CIRCLE -> 2 * EARTH_KM * StrictMath.asin(Math.min(1, Math.sqrt(raw) / 2));
            case ROUNDED -> Math.floor(Math.sqrt(raw) + 0.5);
            case CEILING -> Math.ceil(Math.sqrt(raw));
            case PSEUDO_EUCLIDEAN -> Math.ceil(Math.sqrt(raw / 10));
        };
    }

    /** Returns a raw sum above which every distance is greater than that of {@code raw}. */
    public double lastTie(double raw) {
        if (this == ROUNDED || this == CEILING || this == PSEUDO_EUCLIDEAN) {
            double reach = distance(raw) + (this == ROUNDED ? 0.5 : 0);
            return reach * reach * (this == PSEUDO_EUCLIDEAN ? 10 : 1) * MARGIN + Double.MIN_NORMAL;
        }
        return (this == ROUNDED_MANHATTAN ? distance(raw) + 0.5 : raw) * MARGIN + Double.MIN_NORMAL;
    }

    /** Compares the distances of two raw sums, and computes them only if they could be equal. */
    public int compare(double raw, double other) {
        if (raw > lastTie(other) || other > lastTie(raw)) {
            return raw < other ? -1 : 1;
        }
        return Double.compare(distance(raw), distance(other));
    }
}
