package org.spanforest.engine.distances.tree;

import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.WorkerLocal;

/** Lists some near neighbours of each point, for the first rounds. */
abstract class FirstSearch extends TreeSearch {
    FirstSearch(ComponentLabels labels, WorkerLocal local, SearchBudget budget, int capacity) {
        super(labels, local, budget, capacity);
    }

    /** Forgets what a query has found. */
    abstract void clear(int query);

    /** Writes a query's list, and returns the least raw weight that an edge to any other point can have. */
    abstract double finish(int query, int[] lists);

    /**
     * Writes the entries of one batch of a leaf's points, from {@code from} up to at most {@code to}, and returns where
     * the batch ends. It writes none if the job or the budget ends first.
     */
    final int findBatch(int leaf, int from, int to, int[] lists, double[] beyond) {
        size = Math.min(queries.length, to - from);
        for (int query = 0; query < size; query++) {
            queries[query] = from + query;
            active[query] = query;
            limits[query] = Double.POSITIVE_INFINITY;
            clear(query);
        }
        walk.limit = Double.POSITIVE_INFINITY;
        walk.around(leaf);
        if (search(leaf, size)) {
            for (int query = 0; query < size; query++) {
                beyond[from + query] = finish(query, lists);
            }
        }
        return from + size;
    }

    @Override
    final int keepWanting(int node, int count) {
        return keepInReach(node, count);
    }

    /** The walk goes as far as the greatest limit. Numbers that are not negative are in the order of their bits. */
    @Override
    final void beforeClimb() {
        long greatest = 0;
        for (int query = 0; query < size; query++) {
            long limit = Double.doubleToRawLongBits(limits[query]);
            greatest -= Branchless.below(greatest, limit & ~(limit >> 63));
        }
        walk.limit = Double.longBitsToDouble(greatest);
    }
}
