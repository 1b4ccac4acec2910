package org.spanforest.engine.distances;

import static org.spanforest.engine.boruvka.plan.Branchless.below;

import org.spanforest.common.distances.Measure;

/**
 * Walks a tree around one point, from its leaf upwards, and offers a subclass every leaf that could hold a point within
 * {@link #limit}. All sums are raw, and take their terms in the axes' order, so that rounding cannot put a box farther
 * away than a point inside it. Not thread-safe.
 */
abstract class TreeSearch {
    final KdTree tree;

    /** Whatever lies beyond this is passed over. What lies at it is not. */
    double limit;

    /** The least that was passed over. */
    double passed;

    private final double[] points;
    private final double[] boxes;
    private final int dimensions;
    private final boolean squares;
    private int start;

    TreeSearch(KdTree tree, Measure measure) {
        this.tree = tree;
        points = tree.points;
        boxes = tree.boxes;
        dimensions = tree.dimensions;
        squares = measure.sumsSquares();
    }

    abstract void scan(int leaf);

    abstract boolean skips(int node);

    final void aimAt(int point) {
        start = point * dimensions;
    }

    final void search(int point, int leaf) {
        aimAt(point);
        passed = Double.POSITIVE_INFINITY;
        if (!skips(leaf)) {
            scan(leaf);
        }
        for (int node = leaf; node != 0; ) {
            double clearance = toNearestFace(node);
            if (clearance > limit) {
                passed = Math.min(passed, clearance);
                return;
            }
            int sibling = tree.sibling(node);
            if (!skips(sibling)) {
                visit(sibling, toBox(sibling));
            }
            node = tree.parent(node);
        }
    }

    /** The first axes are spelled out, since a loop of two or three turns costs more than its body. */
    final double toPoint(int other) {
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

    private void visit(int node, double distance) {
        if (distance > limit) {
            passed = Math.min(passed, distance);
        } else if (tree.isLeaf(node)) {
            scan(node);
        } else {
            int left = node + 1;
            int right = tree.right(node);
            if (skips(left) || skips(right)) {
                int open = skips(left) ? right : left;
                visit(open, toBox(open));
                return;
            }
            double toLeft = toBox(left);
            double toRight = toBox(right);
            boolean leftFirst = toLeft <= toRight;
            visit(leftFirst ? left : right, leftFirst ? toLeft : toRight);
            visit(leftFirst ? right : left, leftFirst ? toRight : toLeft);
        }
    }

    final double toBox(int node) {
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
        return sum;
    }

    private double gap(int box, int axis) {
        return outside(boxes[box + axis] - points[start + axis], points[start + axis] - boxes[box + dimensions + axis]);
    }

    /** At most one of the two is positive, and x + |x| is exactly 2x or 0, with no branch. */
    private double outside(double below, double above) {
        return term(((below + Math.abs(below)) + (above + Math.abs(above))) / 2);
    }

    /** No point of another node lies inside a node's box, so none is nearer than this. */
    private double toNearestFace(int node) {
        int box = 2 * dimensions * node;
        // Doubles that are not negative are in the order of their bits, whose minimum is the quicker to find.
        long nearest = Long.MAX_VALUE;
        for (int axis = 0; axis < dimensions; axis++) {
            double coordinate = points[start + axis];
            nearest += below(Double.doubleToRawLongBits(coordinate - boxes[box + axis]), nearest);
            nearest += below(Double.doubleToRawLongBits(boxes[box + dimensions + axis] - coordinate), nearest);
        }
        return term(Double.longBitsToDouble(nearest));
    }

    /** Returns the raw sum between two nodes' boxes. */
    final double betweenBoxes(int one, int other) {
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            int first = 2 * dimensions * one + axis;
            int second = 2 * dimensions * other + axis;
            sum += outside(boxes[first] - boxes[second + dimensions], boxes[second] - boxes[first + dimensions]);
        }
        return sum;
    }

    private double term(double difference) {
        return squares ? difference * difference : Math.abs(difference);
    }
}
