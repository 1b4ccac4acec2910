package org.spanforest.graph.columns;

/**
 * Sorts indexes by a double for each, in linear time. Equal ones keep their order. This is the solver's sort: the
 * verifier has its own, so that the two share no fault.
 */
public final class CostOrder {
    private static final int DIGIT = 11;
    private static final int DIGITS = 1 << DIGIT;

    private CostOrder() {}

    /** Returns the indexes by ascending cost. No cost is NaN, and -0.0 comes before 0.0. */
    public static int[] of(double[] costs) {
        long[] keys = new long[costs.length];
        int[] indexes = new int[costs.length];
        for (int index = 0; index < costs.length; index++) {
            long bits = Double.doubleToRawLongBits(costs[index]);
            keys[index] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
            indexes[index] = index;
        }
        long[] spareKeys = new long[costs.length];
        int[] spareIndexes = new int[costs.length];
        // There are six passes, so the last one fills the arrays that the first one read.
        for (int shift = 0; shift < Long.SIZE; shift += 2 * DIGIT) {
            deal(keys, indexes, shift, spareKeys, spareIndexes);
            deal(spareKeys, spareIndexes, shift + DIGIT, keys, indexes);
        }
        return indexes;
    }

    private static void deal(long[] keys, int[] indexes, int shift, long[] toKeys, int[] toIndexes) {
        int[] cursors = starts(keys, shift);
        for (int index = 0; index < keys.length; index++) {
            int place = cursors[(int) (keys[index] >>> shift) & (DIGITS - 1)]++;
            toKeys[place] = keys[index];
            toIndexes[place] = indexes[index];
        }
    }

    private static int[] starts(long[] keys, int shift) {
        int[] starts = new int[DIGITS + 1];
        for (long key : keys) {
            starts[((int) (key >>> shift) & (DIGITS - 1)) + 1]++;
        }
        for (int digit = 1; digit < DIGITS; digit++) {
            starts[digit] += starts[digit - 1];
        }
        return starts;
    }
}
