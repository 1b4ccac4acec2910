package org.spanforest.engine.boruvka.filtered;

import org.spanforest.graph.columns.WeightOrder;
import org.spanforest.graph.columns.WeightRange;

/**
 * A cut in the (weight, position) order. Within it are all edges below some rank, and the edges of exactly that rank
 * in blocks that start at or before {@code position}. Cutting among ties keeps a stage small when all weights are
 * equal.
 */
record Threshold(WeightRange withTies, WeightRange withoutTies, int position) {
    static final Threshold NONE = new Threshold(WeightRange.ALL, WeightRange.ALL, Integer.MAX_VALUE);

    /** Returns the cut after the {@code count} first of some edges, given their ranks both sorted and by position. */
    static Threshold after(WeightOrder order, int count, long[] sorted, long[] ranks, int[] positions) {
        long rank = sorted[count - 1];
        int ties = 0;
        while (ties < count && sorted[count - 1 - ties] == rank) {
            ties++;
        }
        int index = -1;
        while (ties > 0) {
            index++;
            ties -= ranks[index] == rank ? 1 : 0;
        }
        WeightRange below = rank == Long.MIN_VALUE ? WeightRange.EMPTY : order.upTo(rank - 1);
        return new Threshold(order.upTo(rank), below, positions[index]);
    }

    boolean takesAll() {
        return position == Integer.MAX_VALUE;
    }

    /** Lists the positions of the block {@code from .. to - 1} that are within the cut. */
    int listWithin(long[] weights, int from, int to, int[] positions) {
        WeightRange within = weightsWithin(from);
        int count = 0;
        for (int edge = from; edge < to; edge++) {
            positions[count] = edge;
            count += within.count(weights[edge]);
        }
        return count;
    }

    /**
     * Lists what {@link #listWithin} does, and is faster where so few edges are within the cut that a branch predicts
     * well.
     */
    int listFewWithin(long[] weights, int from, int to, int[] positions) {
        WeightRange within = weightsWithin(from);
        int count = 0;
        for (int edge = from; edge < to; edge++) {
            if (within.count(weights[edge]) != 0) {
                positions[count++] = edge;
            }
        }
        return count;
    }

    /** Keeps those of some positions, all in the block that starts at {@code from}, that are within the cut. */
    int keepWithin(long[] weights, int from, int[] positions, int count) {
        if (takesAll()) {
            return count;
        }
        WeightRange within = weightsWithin(from);
        int kept = 0;
        for (int index = 0; index < count; index++) {
            int edge = positions[index];
            positions[kept] = edge;
            kept += within.count(weights[edge]);
        }
        return kept;
    }

    private WeightRange weightsWithin(int from) {
        return from <= position ? withTies : withoutTies;
    }
}
