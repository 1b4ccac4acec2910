package org.spanforest.graph.columns;

/**
 * The stored weights whose {@link WeightOrder rank} is at most some limit. If the longs are bent into a ring, those lie
 * on one arc, so testing a weight takes fewer instructions than ranking it and comparing the rank.
 */
public final class WeightRange {
    public static final WeightRange EMPTY = new WeightRange(0, 0, false);
    public static final WeightRange ALL = new WeightRange(0, 0, true);

    // The shorter of the arc and the rest of the ring, so that no distance along it overflows.
    private final long start;
    private final long length;

    /** This is 1 if the range is what lies off that arc. */
    private final int inverted;

    /** The range runs from {@code start} up to, and without, {@code end}; or it holds all other weights. */
    WeightRange(long start, long end, boolean others) {
        boolean overHalf = end - start < 0;
        this.start = overHalf ? end : start;
        length = overHalf ? start - end : end - start;
        inverted = overHalf == others ? 0 : 1;
    }

    /** Returns 1 for a weight in the range and 0 for any other, with no branch. */
    public int count(long weight) {
        long distance = weight - start;
        return (int) ((~distance & (distance - length)) >>> 63) ^ inverted;
    }
}
