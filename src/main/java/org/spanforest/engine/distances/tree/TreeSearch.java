package org.spanforest.engine.distances.tree;

import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.distances.screen.Screen;

/**
 * Searches a tree for a batch of <i>queries</i>, which are points of one leaf, in one walk. Each node on the way down
 * drops the queries that are out of its reach. A subclass keeps what it wants of the points that the rest then meet,
 * and lowers the limits. One worker owns it.
 */
abstract class TreeSearch {
    static final int NONE = TreeWalk.NONE;

    final KdTree tree;
    final RawSums sums;
    final TreeWalk walk;
    final @Nullable Screen screen;

    /** Each query's point. */
    final int[] queries;

    /** A query wants no point beyond its raw sum here. */
    final double[] limits;

    /** The queries, in an order that has first those which are in reach of the current node. */
    final int[] active;

    /** How many queries the batch has. */
    int size;

    private final WorkerLocal local;
    private final SearchBudget budget;

    /** How many pairs have been screened since the budget was last told. */
    private long screened;

    TreeSearch(ComponentLabels labels, WorkerLocal local, SearchBudget budget, int capacity) {
        this.local = local;
        this.budget = budget;
        tree = labels.tree;
        sums = new RawSums(tree);
        walk = new TreeWalk(labels);
        screen = tree.isScreened() ? new Screen(tree.space) : null;
        queries = new int[capacity];
        limits = new double[capacity];
        active = new int[capacity];
    }

    /** Lets a query meet the points {@code from .. to - 1}. */
    abstract void weigh(int query, int from, int to);

    /** Moves to the front those of the first {@code count} active queries that need a node, and returns how many. */
    abstract int keepWanting(int node, int count);

    /** Is told that the walk is about to climb, with limits that may have fallen. */
    abstract void beforeClimb();

    /** Does as {@link #keepWanting}, for the queries whose limits reach a node's box. */
    final int keepInReach(int node, int count) {
        int kept = 0;
        for (int index = 0; index < count; index++) {
            int query = active[index];
            int start = queries[query] * tree.dimensions;
            int isBeyond = Branchless.less(limits[query], sums.toNode(tree.points, start, start, node));
            active[index] = active[kept];
            active[kept] = query;
            kept += 1 - isBeyond;
        }
        return kept;
    }

    /**
     * Searches for the queries, whose limits are set. The first {@code count} of them meet their own leaf. Returns
     * false if the job or the budget has ended first.
     */
    final boolean search(int leaf, int count) {
        walk.start(leaf, size);
        for (int node = leaf, kept = count; ; kept = keepWanting(node, walk.queries)) {
            if (kept > 0 && !tree.isLeaf(node)) {
                walk.open(node, kept);
            } else if (kept > 0) {
                scan(node, kept);
            }
            if (local.isStopped() || (screened > 0 && !spend())) {
                return false;
            }
            node = walk.next();
            if (node == NONE) {
                return true;
            }
        }
    }

    /** Bounds the sums to a leaf's points from the coordinates that begin at {@code start}. */
    final void bound(Screen screen, int leaf, double[] coordinates, int start) {
        screen.bound(tree.blocks[leaf], coordinates, start);
        screened += tree.to(leaf) - tree.from(leaf);
    }

    private boolean spend() {
        long pairs = screened;
        screened = 0;
        return budget.spend(pairs);
    }

    private void scan(int leaf, int count) {
        if (screen == null) {
            for (int index = 0, from = tree.from(leaf), to = tree.to(leaf); index < count; index++) {
                weigh(active[index], from, to);
            }
        } else {
            for (int index = 0; index < count && !local.isStopped(); index++) {
                scanScreened(screen, active[index], leaf);
            }
        }
        if (walk.isClimbing()) {
            beforeClimb();
        }
    }

    private void scanScreened(Screen screen, int query, int leaf) {
        int from = tree.from(leaf);
        int points = tree.to(leaf) - from;
        bound(screen, leaf, tree.points, queries[query] * tree.dimensions);
        for (int at = screen.first(limits[query]); at < points; at = screen.next(at + 1, limits[query])) {
            weigh(query, from + at, from + at + 1);
        }
    }
}
