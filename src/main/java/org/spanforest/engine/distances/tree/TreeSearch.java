package org.spanforest.engine.distances.tree;

import static org.spanforest.engine.boruvka.plan.Branchless.below;
import static org.spanforest.engine.boruvka.plan.Branchless.different;
import static org.spanforest.engine.boruvka.plan.Branchless.min;

import org.spanforest.graph.spaces.Measure;

/**
 * Walks a tree around a point or a node, from where that lies upwards, and yields every leaf that could hold a point of
 * another component within {@link #limit}. All sums are raw, and take their terms in the axes' order, so that rounding
 * cannot put a box farther away than a point inside it. Not thread-safe.
 *
 * <p>All searches share {@link #nextLeaf}, which neither recurses nor has a branch that only some of them take, so the
 * JIT compiles it once, early in the first solve. Sums that are not negative are in the order of their bits, and are
 * compared as those.
 */
abstract class TreeSearch {
    static final int NONE = -1;

    /** This stands for the component of a node whose points lie in several. */
    static final int MIXED = -2;

    /** No child has more than two thirds of its parent's points, so no tree is deeper. */
    private static final int DEPTH = 64;

    private static final long INFINITE = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    final KdTree tree;
    final int[] nodeComponents;

    /** Whatever lies beyond this is passed over. What lies at it is not. */
    double limit;

    /** How many points the searches so far have looked at. */
    long scanned;

    /** Nodes inside this component are passed over. */
    int component = NONE;

    private final double[] points;
    private final double[] boxes;
    private final int dimensions;
    private final boolean squares;

    // These are the nodes still to be looked at, with the nearest last, and their sums.
    private final int[] waiting = new int[DEPTH];
    private final long[] sums = new long[DEPTH];
    private int count;

    /** All that is not waiting has been dealt with inside this node. */
    private int reached;

    private long passed;

    /** The walk is around this box, laid out as a node's. A point is both its corners. */
    private final double[] corners;

    TreeSearch(KdTree tree, Measure measure, int[] nodeComponents) {
        this.tree = tree;
        this.nodeComponents = nodeComponents;
        points = tree.points;
        boxes = tree.boxes;
        dimensions = tree.dimensions;
        corners = new double[2 * dimensions];
        squares = measure.sumsSquares();
    }

    /** Starts a walk through all but a point's own leaf. */
    final void startAround(int point, int leaf) {
        for (int axis = 0; axis < dimensions; axis++) {
            corners[axis] = points[point * dimensions + axis];
            corners[dimensions + axis] = corners[axis];
        }
        start(leaf);
    }

    /** Starts a walk through all but a node. */
    final void startAround(int node) {
        System.arraycopy(boxes, 2 * dimensions * node, corners, 0, corners.length);
        start(node);
    }

    private void start(int node) {
        reached = node;
        count = 0;
        passed = INFINITE;
    }

    /** Returns the least sum to a node that was passed over for the limit. */
    final double passed() {
        return Double.longBitsToDouble(passed);
    }

    /** Returns the next leaf, or {@link #NONE}. */
    final int nextLeaf() {
        long within = Double.doubleToRawLongBits(limit);
        while (true) {
            int node;
            long sum;
            if (count > 0) {
                node = waiting[--count];
                sum = sums[count];
            } else {
                // Nothing lies outside the root.
                sum = toNearestFace(reached) | ((different(reached, 0) - 1L) >>> 1);
                if (sum > within) {
                    passed = min(passed, sum);
                    return NONE;
                }
                node = tree.sibling(reached);
                reached = tree.parent(reached);
                sum = toBox(node);
            }
            for (int right = tree.right(node); sum <= within; right = tree.right(node)) {
                if (right == 0) {
                    return node;
                }
                long toLeft = toBox(node + 1);
                long toRight = toBox(right);
                if (toLeft <= toRight) {
                    postpone(right, toRight, within);
                    node++;
                    sum = toLeft;
                } else {
                    postpone(node + 1, toLeft, within);
                    node = right;
                    sum = toRight;
                }
            }
            passed = min(passed, sum);
        }
    }

    private void postpone(int node, long sum, long within) {
        waiting[count] = node;
        sums[count] = sum;
        long isWithin = (sum - within - 1) >> 63;
        passed = min(passed, sum | (isWithin >>> 1));
        count -= (int) isWithin;
    }

    /** The first axes are spelled out, since a loop of two or three turns costs more than its body. */
    final double between(int point, int other) {
        int start = point * dimensions;
        int at = other * dimensions;
        double sum = term(points[start] - points[at]);
        if (dimensions > 1) {
            sum += term(points[start + 1] - points[at + 1]);
        }
        if (dimensions > 2) {
            sum += term(points[start + 2] - points[at + 2]);
        }
        if (dimensions > 3) {
            sum += term(points[start + 3] - points[at + 3]);
        }
        if (dimensions > 4) {
            sum += term(points[start + 4] - points[at + 4]);
        }
        for (int axis = 5; axis < dimensions; axis++) {
            sum += term(points[start + axis] - points[at + axis]);
        }
        return sum;
    }

    /** Returns the sum from a point to the box that the walk is around. */
    final double fromCorners(int point) {
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double coordinate = points[point * dimensions + axis];
            sum += outside(corners[axis] - coordinate, coordinate - corners[dimensions + axis]);
        }
        return sum;
    }

    /** A node inside the component lies beyond every limit. */
    private long toBox(int node) {
        int box = 2 * dimensions * node;
        double sum = gap(box, 0);
        if (dimensions > 1) {
            sum += gap(box, 1);
        }
        if (dimensions > 2) {
            sum += gap(box, 2);
        }
        if (dimensions > 3) {
            sum += gap(box, 3);
        }
        if (dimensions > 4) {
            sum += gap(box, 4);
        }
        for (int axis = 5; axis < dimensions; axis++) {
            sum += gap(box, axis);
        }
        return Double.doubleToRawLongBits(sum) | ((different(nodeComponents[node], component) - 1L) >>> 1);
    }

    private double gap(int box, int axis) {
        return outside(boxes[box + axis] - corners[dimensions + axis], corners[axis] - boxes[box + dimensions + axis]);
    }

    /** At most one of the two is positive, and x + |x| is exactly 2x or 0, with no branch. */
    private double outside(double below, double above) {
        return term(((below + Math.abs(below)) + (above + Math.abs(above))) / 2);
    }

    /** No point of another node lies inside a node's box, so none is nearer than this. */
    private long toNearestFace(int node) {
        int box = 2 * dimensions * node;
        long nearest = INFINITE;
        for (int axis = 0; axis < dimensions; axis++) {
            nearest = min(nearest, Double.doubleToRawLongBits(corners[axis] - boxes[box + axis]));
            nearest = min(
                    nearest, Double.doubleToRawLongBits(boxes[box + dimensions + axis] - corners[dimensions + axis]));
        }
        return Double.doubleToRawLongBits(term(Double.longBitsToDouble(nearest)));
    }

    private double term(double difference) {
        return squares ? difference * difference : Math.abs(difference);
    }
}
