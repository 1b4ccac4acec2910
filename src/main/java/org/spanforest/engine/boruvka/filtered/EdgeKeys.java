package org.spanforest.engine.boruvka.filtered;

import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.WeightOrder;

/**
 * Packs all that a round needs to know of an edge into one long, whose order is the edges' order:
 *
 * <pre>0 | weight code | inexact bit | position | source XOR target</pre>
 *
 * A component that holds a key knows the edge's position and, by XOR with itself, the far end, with no look-up. The
 * weight code gets the bits that are left, and spends them on the range where a sample found the weights. A lower code
 * means a lower rank. With the inexact bit clear, a code stands for exactly one rank; with it set, for the ranks
 * between that one and the next. Only a tie of two inexact keys needs the full weights. Immutable.
 */
final class EdgeKeys {
    /** This lies above every key. Its inexact bit is clear, whichever that is. */
    static final long NONE = 3L << 61;

    private final long[] weights;
    private final WeightOrder order;
    private final int endBits;
    private final int inexactShift;

    /** How many low bits of a rank the code drops. */
    private final int dropped;

    // The shortened ranks that have codes of their own.
    private final long floor;
    private final long ceiling;

    /** Fits the code to the first {@code count} of some sorted ranks. A few outliers at each end are left out. */
    EdgeKeys(EdgeColumns graph, WeightOrder order, int components, long[] sortedRanks, int count) {
        weights = graph.weights();
        this.order = order;
        endBits = bitsFor(components - 1L);
        inexactShift = endBits + bitsFor(graph.edgeCount() - 1L);
        // The top quarter of the codes is left to NONE. Code 0 is for all that lies below the floor.
        long span = Math.max(0, (NONE >>> (inexactShift + 1)) - 2);
        long low = sortedRanks[count / 64];
        long high = sortedRanks[count - 1 - count / 64];
        dropped = Math.min(Long.SIZE - 1, bitsFor(Long.divideUnsigned(high - low, span - span / 8 + 1)));
        long margin = Math.max(0, span - ((high >> dropped) - (low >> dropped))) / 2;
        floor = Math.max(low >> dropped, Long.MIN_VALUE + margin) - margin;
        ceiling = Math.min(floor, Long.MAX_VALUE - span) + span;
    }

    private static int bitsFor(long unsignedValue) {
        return Long.SIZE - Long.numberOfLeadingZeros(unsignedValue);
    }

    long of(long weight, int position, int source, int target) {
        return codeAndInexactBit(order.rank(weight)) << inexactShift | (long) position << endBits | (source ^ target);
    }

    private long codeAndInexactBit(long rank) {
        long shortened = rank >> dropped;
        if (shortened < floor) {
            return 1;
        }
        if (shortened > ceiling) {
            return 2 * (ceiling - floor + 1) + 1;
        }
        return 2 * (shortened - floor + 1) + (((shortened << dropped) - rank) >>> 63);
    }

    /** Returns the bits of a key that hold {@code source XOR target}. */
    int endMask() {
        return (1 << endBits) - 1;
    }

    long inexactBit() {
        return 1L << inexactShift;
    }

    int position(long key) {
        return (int) ((key & (inexactBit() - 1)) >>> endBits);
    }

    /** Returns the key of the lesser edge. Hot loops pass {@link #inexactBit()} in, which keeps it in a register. */
    long least(long key, long rival, long inexactBit) {
        boolean inexactTie = (key ^ rival) < (key & inexactBit);
        return inexactTie ? leastByWeight(key, rival) : Branchless.min(key, rival);
    }

    private long leastByWeight(long key, long rival) {
        long keyRank = order.rank(weights[position(key)]);
        long rivalRank = order.rank(weights[position(rival)]);
        if (keyRank == rivalRank) {
            return Math.min(key, rival);
        }
        return keyRank < rivalRank ? key : rival;
    }
}
