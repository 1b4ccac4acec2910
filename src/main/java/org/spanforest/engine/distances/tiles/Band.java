package org.spanforest.engine.distances.tiles;

import org.spanforest.engine.boruvka.plan.Plan;

/** Keeps the wanted pairs of a few rows at a time. A subclass says which those are. */
abstract class Band implements Tiles.Pairs {
    /** Takes a pair of places. */
    interface Taker {
        void take(int row, int other, double weight);
    }

    /** Each place's reach, as a cost. One worker writes it, between the phases of tiles. */
    final double[] reaches;

    /** A cost is a weight times this. */
    final double sign;

    // What each row keeps of each block, from the block's start. The worker that has that tile writes it.
    private final double[][] keptWeights;
    private final int[][] keptPlaces;
    private final int[][] keptCounts;

    Band(int items, double sign) {
        this.sign = sign;
        keptWeights = new double[Math.min(items, Tiles.HEIGHT)][items];
        keptPlaces = new int[keptWeights.length][items];
        keptCounts = new int[keptWeights.length][Plan.divideUp(items, Tiles.WIDTH)];
        reaches = new double[items];
    }

    @Override
    public final double[] reaches() {
        return reaches;
    }

    @Override
    public final void offer(int row, int other, double weight) {
        if (wants(row, other, weight)) {
            int block = other / Tiles.WIDTH;
            int index = block * Tiles.WIDTH + keptCounts[row % Tiles.HEIGHT][block]++;
            keptWeights[row % Tiles.HEIGHT][index] = weight;
            keptPlaces[row % Tiles.HEIGHT][index] = other;
        }
    }

    @Override
    public final void offerAll(int row, int start, int from, int to, double[] weights) {
        double reach = reaches[row];
        for (int index = from; index < to; index++) {
            double cost = sign * weights[index];
            if (cost <= reach || cost <= reaches[start + index]) {
                offer(row, start + index, weights[index]);
            }
        }
    }

    /** Hands on the pairs that a row has kept, and forgets them. */
    final void drain(int row, Taker taker) {
        int slot = row % Tiles.HEIGHT;
        for (int block = row / Tiles.WIDTH; block < keptCounts[slot].length; block++) {
            for (int index = block * Tiles.WIDTH, end = index + keptCounts[slot][block]; index < end; index++) {
                taker.take(row, keptPlaces[slot][index], keptWeights[slot][index]);
            }
            keptCounts[slot][block] = 0;
        }
    }
}
