package org.spanforest.engine.distances.tree;

import java.util.concurrent.atomic.AtomicLong;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;

/**
 * How many pairs the searches may screen before the tiles would have been faster. That depends on how many dimensions
 * the points really fill, and on how they cluster, which their columns do not tell. Only the time depends on it.
 * Thread-safe.
 */
final class SearchBudget {
    private final AtomicLong left = new AtomicLong(Long.MAX_VALUE);

    /**
     * Returns how many pairs the tree screens in the time that the tiles take for all. The terms are the costs of a
     * pair and of an item in units of one axis, which {@code bench/run points --crossover} checks.
     */
    static long pairsOfTiles(PointSpace points) {
        double tiles = Space.pairs(points.size()) * (points.dimensions() + 12.0) + 100_000.0 * points.size();
        return (long) (tiles / (1.25 * points.dimensions() + 4));
    }

    /** Sets what is left, between phases. */
    void allow(long pairs) {
        left.set(pairs);
    }

    /** Returns whether the searches may go on after these pairs. */
    boolean spend(long pairs) {
        return left.addAndGet(-pairs) >= 0;
    }

    boolean isSpent() {
        return left.get() < 0;
    }
}
