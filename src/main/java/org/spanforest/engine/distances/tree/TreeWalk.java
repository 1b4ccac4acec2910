package org.spanforest.engine.distances.tree;

import org.spanforest.engine.boruvka.plan.Branchless;

/**
 * Walks a tree around a box, from a node that holds the box upwards. It yields each node that could have a point of
 * another component within {@link #limit}, and goes on to the children of those that the caller opens. Not thread-safe.
 */
final class TreeWalk {
    static final int NONE = -1;

    /** The least coordinates of the box, and then the greatest. */
    final double[] corners;

    /** Nodes beyond this raw sum are passed over. Those at it are not. */
    double limit;

    /** Nodes from this raw sum on can at best tie, so the one with the least input number comes first. */
    double ties = Double.POSITIVE_INFINITY;

    /** Nodes inside this component are passed over. */
    int component = NONE;

    /** The raw sum to the node that was yielded last. */
    double gap;

    /** How many of the caller's queries that node's parent was opened with; all of them for a node beside the path. */
    int queries;

    private final KdTree tree;
    private final RawSums sums;
    private final int[] nodeComponents;

    // These are the nodes still to be looked at, with the nearest last.
    private final int[] waiting = new int[KdTree.DEPTH + 1];
    private final double[] gaps = new double[waiting.length];
    private final int[] queryCounts = new int[waiting.length];
    private int count;
    private int allQueries;

    /** All that is not waiting has been dealt with inside this node. */
    private int reached;

    TreeWalk(ComponentLabels labels) {
        tree = labels.tree;
        nodeComponents = labels.ofNodes;
        sums = new RawSums(tree);
        corners = new double[2 * tree.dimensions];
    }

    /** Takes a node's box for the one that the walk is around. */
    void around(int node) {
        System.arraycopy(tree.boxes, corners.length * node, corners, 0, corners.length);
    }

    /** Takes the box of some points for the one that the walk is around. */
    void around(int[] points, int size) {
        int dimensions = tree.dimensions;
        for (int axis = 0; axis < dimensions; axis++) {
            double low = tree.points[points[0] * dimensions + axis];
            double high = low;
            for (int index = 1; index < size; index++) {
                low = Math.min(low, tree.points[points[index] * dimensions + axis]);
                high = Math.max(high, tree.points[points[index] * dimensions + axis]);
            }
            corners[axis] = low;
            corners[dimensions + axis] = high;
        }
    }

    /** Starts a walk through all but a node. */
    void start(int node, int queryCount) {
        allQueries = queryCount;
        reached = node;
        count = 0;
    }

    /** Returns whether the next node will be one beside the path to the root. */
    boolean isClimbing() {
        return count == 0;
    }

    /** Returns the next node, or {@link #NONE}. */
    int next() {
        while (true) {
            if (count == 0) {
                if (reached == 0 || sums.toOutside(corners, reached) > limit) {
                    return NONE;
                }
                int sibling = tree.sibling(reached);
                reached = tree.parent(reached);
                postpone(sibling, gapTo(sibling), allQueries);
            } else if (gaps[--count] <= limit) {
                gap = gaps[count];
                queries = queryCounts[count];
                return waiting[count];
            }
        }
    }

    /** Lets the walk go on to a node's children, and yield them with this count of queries. */
    void open(int node, int queriesLeft) {
        int left = node + 1;
        int right = tree.right(node);
        double toLeft = gapTo(left);
        double toRight = gapTo(right);
        boolean bothTie = toLeft >= ties && toRight >= ties;
        if (bothTie ? tree.leastNumbers[left] < tree.leastNumbers[right] : toLeft <= toRight) {
            postpone(right, toRight, queriesLeft);
            postpone(left, toLeft, queriesLeft);
        } else {
            postpone(left, toLeft, queriesLeft);
            postpone(right, toRight, queriesLeft);
        }
    }

    private double gapTo(int node) {
        return sums.toNode(corners, 0, tree.dimensions, node);
    }

    private void postpone(int node, double sum, int queriesLeft) {
        waiting[count] = node;
        queryCounts[count] = queriesLeft;
        gaps[count] = sum;
        count += Branchless.different(nodeComponents[node], component) & ~Branchless.less(limit, sum);
    }
}
