package org.spanforest.graph.spaces;

/** The weights of the pairs (i, j), i &lt; j, of some items. NaN means that a pair is no edge. Thread-safe. */
public interface Space {
    /** A distance such as one minus a cosine, computed in floats, can be this far below zero when it should be zero. */
    double ROUNDING = 1e-6;

    int size();

    /** Returns whether every weight is a whole number that a double holds exactly. */
    boolean isExact();

    /**
     * Returns the weight of a pair with {@code first < second}. Where a matrix has two entries for a pair, the
     * objective chooses.
     */
    double weight(int first, int second, boolean maximum);

    static long pairs(int size) {
        return (long) size * (size - 1) / 2;
    }

    /** Returns where a pair comes among all pairs, in row order. */
    static long position(int size, int first, int second) {
        return pairs(size) - pairs(size - first) + second - first - 1;
    }

    /**
     * Returns these weights as distances, which are never below zero by more than {@link #ROUNDING}.
     *
     * @throws IllegalArgumentException if one is, or for a function when it comes to that pair
     */
    default Space withoutNegatives() {
        return this;
    }

    static double checkNotNegative(int first, int second, double distance) {
        if (distance < -ROUNDING) {
            throw new IllegalArgumentException("HDBSCAN needs distances that are not negative, but that between items "
                    + first + " and " + second + ", counted from 0, is " + distance);
        }
        return distance;
    }
}
