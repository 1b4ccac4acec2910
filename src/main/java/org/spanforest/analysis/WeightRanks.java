package org.spanforest.analysis;

import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * The order of weights. It is written separately from the solvers' order, so that a bug in that one cannot make the
 * verifier agree with it.
 */
final class WeightRanks {
    private static final int DIGITS = 1 << 11;

    private WeightRanks() {}

    /** Returns a rank that is lower for an edge that the objective prefers, and equal for equal weights. */
    static long of(EdgeColumns edges, int edge, Objective objective) {
        return of(edges.weights()[edge], edges.exact(), objective);
    }

    static long of(Forest forest, int index) {
        return directed(
                forest.hasExactWeights() ? forest.exactWeight(index) : sortable(forest.weight(index)),
                forest.objective());
    }

    private static long of(long weight, boolean exact, Objective objective) {
        return directed(exact ? weight : sortable(Double.longBitsToDouble(weight)), objective);
    }

    /** Returns the indexes of some keys, in the keys' order; equal keys keep theirs. */
    static int[] order(long[] keys) {
        long varying = 0;
        int[] order = new int[keys.length];
        long[] sorted = new long[keys.length];
        for (int index = 0; index < keys.length; index++) {
            order[index] = index;
            sorted[index] = keys[index] ^ Long.MIN_VALUE;
            varying |= keys[index] ^ keys[0];
        }
        int[] nextOrder = new int[keys.length];
        long[] nextSorted = new long[keys.length];
        // This radix sort passes over the digits that all keys share.
        while (varying != 0) {
            int shift = Long.numberOfTrailingZeros(varying);
            varying &= ~((DIGITS - 1L) << shift);
            deal(sorted, order, shift, nextSorted, nextOrder);
            long[] spareKeys = sorted;
            int[] spareOrder = order;
            sorted = nextSorted;
            order = nextOrder;
            nextSorted = spareKeys;
            nextOrder = spareOrder;
        }
        return order;
    }

    private static void deal(long[] keys, int[] order, int shift, long[] intoKeys, int[] intoOrder) {
        int[] places = new int[DIGITS + 1];
        for (long key : keys) {
            places[((int) (key >>> shift) & (DIGITS - 1)) + 1]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            places[digit + 1] += places[digit];
        }
        for (int index = 0; index < keys.length; index++) {
            int place = places[(int) (keys[index] >>> shift) & (DIGITS - 1)]++;
            intoKeys[place] = keys[index];
            intoOrder[place] = order[index];
        }
    }

    private static long sortable(double weight) {
        long magnitude = Double.doubleToRawLongBits(weight) & Long.MAX_VALUE;
        return weight < 0 ? -magnitude : magnitude;
    }

    private static long directed(long key, Objective objective) {
        return objective == Objective.MINIMUM ? key : ~key;
    }
}
