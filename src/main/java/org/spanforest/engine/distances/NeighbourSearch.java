package org.spanforest.engine.distances;

import static org.spanforest.engine.boruvka.plan.Branchless.below;

import org.spanforest.common.distances.Measure;

/**
 * Finds a point's few nearest others. Near ties fall anyhow: all that is promised is how near the rest can be. The best
 * so far are kept in a sorting network, since a branch for each would be mispredicted.
 */
final class NeighbourSearch extends TreeSearch {
    static final int COUNT = 4;

    /** A key is a raw sum, rounded down to leave these bits for the point. */
    private static final long POINT = (1L << 29) - 1;

    // The keys, ascending. The last only bounds the rest.
    private long first;
    private long second;
    private long third;
    private long fourth;
    private long bound;

    private int self;

    NeighbourSearch(KdTree tree, Measure measure) {
        super(tree, measure);
    }

    /** Lists the neighbours, with the point itself for those that are lacking, and returns how near the rest can be. */
    double find(int point, int leaf, int[] lists) {
        self = point;
        limit = Double.POSITIVE_INFINITY;
        bound = key(limit, point);
        first = bound;
        second = bound;
        third = bound;
        fourth = bound;
        search(point, leaf);
        lists[COUNT * point] = (int) (first & POINT);
        lists[COUNT * point + 1] = (int) (second & POINT);
        lists[COUNT * point + 2] = (int) (third & POINT);
        lists[COUNT * point + 3] = (int) (fourth & POINT);
        return limit;
    }

    @Override
    boolean skips(int node) {
        return false;
    }

    @Override
    void scan(int leaf) {
        int from = tree.from(leaf);
        int to = tree.to(leaf);
        if (self >= from && self < to) {
            for (int other = from; other < to; other++) {
                insert(other == self ? bound : key(toPoint(other), other));
            }
        } else {
            for (int other = from; other < to; other++) {
                long key = key(toPoint(other), other);
                if (key < bound) {
                    insert(key);
                }
            }
        }
        limit = Double.longBitsToDouble(bound & ~POINT);
    }

    private static long key(double raw, int point) {
        return (Double.doubleToRawLongBits(raw) & ~POINT) | point;
    }

    private void insert(long key) {
        long excess = below(key, first);
        first += excess;
        long rest = key - excess;
        excess = below(rest, second);
        second += excess;
        rest -= excess;
        excess = below(rest, third);
        third += excess;
        rest -= excess;
        excess = below(rest, fourth);
        fourth += excess;
        bound += below(rest - excess, bound);
    }
}
