package org.spanforest.engine.distances.tree;

import static org.spanforest.engine.boruvka.plan.Branchless.below;
import static org.spanforest.engine.boruvka.plan.Branchless.different;

import org.spanforest.graph.spaces.Measure;

/**
 * Finds a point's few nearest others. Near ties fall anyhow: all that is promised is how near the rest can be. The best
 * so far are kept in a sorting network, since a branch for each would be mispredicted.
 */
final class NeighbourSearch extends TreeSearch implements Neighbours {
    static final int COUNT = 4;

    /** No normal sum is this many times one that comes later in its list. */
    static final double ROUNDING = 1 + 0x1p-22;

    /** A key is a raw sum, rounded down to leave these bits for the point. */
    private static final long POINT = (1L << 29) - 1;

    // The keys, ascending. The last only bounds the rest of the leaves that were scanned.
    private long first;
    private long second;
    private long third;
    private long fourth;
    private long bound;

    NeighbourSearch(KdTree tree, Measure measure, int[] nodeComponents) {
        super(tree, measure, nodeComponents);
    }

    /** Lists the neighbours, with the point itself for those that are lacking, and returns how near the rest can be. */
    @Override
    public double find(int point, int leaf, int[] lists) {
        limit = Double.POSITIVE_INFINITY;
        bound = key(limit, point);
        first = bound;
        second = bound;
        third = bound;
        fourth = bound;
        scanOwn(point, leaf);
        startAround(point, leaf);
        for (int next = nextLeaf(); next != NONE; next = nextLeaf()) {
            scan(point, next);
        }
        lists[COUNT * point] = (int) (first & POINT);
        lists[COUNT * point + 1] = (int) (second & POINT);
        lists[COUNT * point + 2] = (int) (third & POINT);
        lists[COUNT * point + 3] = (int) (fourth & POINT);
        return Math.min(passed(), Double.longBitsToDouble(bound & ~POINT));
    }

    private void scanOwn(int point, int leaf) {
        for (int other = tree.from(leaf), end = tree.to(leaf); other < end; other++) {
            insert(key(between(point, other), other) | ((different(point, other) - 1L) >>> 1));
        }
        scanned += tree.to(leaf) - tree.from(leaf);
        limit = Double.longBitsToDouble(fourth & ~POINT);
    }

    private void scan(int point, int leaf) {
        for (int other = tree.from(leaf), end = tree.to(leaf); other < end; other++) {
            long key = key(between(point, other), other);
            if (key < bound) {
                insert(key);
            }
        }
        scanned += tree.to(leaf) - tree.from(leaf);
        limit = Double.longBitsToDouble(fourth & ~POINT);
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
