package org.spanforest.engine.distances.tree;

import org.spanforest.engine.boruvka.plan.Branchless;

/**
 * Raw sums between a tree's points and boxes. All take their terms in the axes' order, so that rounding cannot put a
 * box farther away than a point inside it. The first axes are spelled out, since a loop of two or three turns costs
 * more than its body.
 */
final class RawSums {
    private final double[] points;
    private final double[] boxes;
    private final int dimensions;
    private final boolean squares;

    RawSums(KdTree tree) {
        points = tree.points;
        boxes = tree.boxes;
        dimensions = tree.dimensions;
        squares = tree.space.measure().sumsSquares();
    }

    double between(int point, int other) {
        return toPoint(points, point * dimensions, other);
    }

    /** Returns the sum to a point from the coordinates that begin at {@code start}. */
    double toPoint(double[] from, int start, int point) {
        int at = point * dimensions;
        double sum = term(from[start] - points[at]);
        if (dimensions > 1) {
            sum += term(from[start + 1] - points[at + 1]);
        }
        if (dimensions > 2) {
            sum += term(from[start + 2] - points[at + 2]);
        }
        if (dimensions > 3) {
            sum += term(from[start + 3] - points[at + 3]);
        }
        for (int axis = 4; axis < dimensions; axis++) {
            sum += term(from[start + axis] - points[at + axis]);
        }
        return sum;
    }

    /** Returns the sum to a node from a box whose corners begin at {@code low} and {@code high}, or from a point. */
    double toNode(double[] from, int low, int high, int node) {
        int box = 2 * dimensions * node;
        double sum = gap(from[low], from[high], box);
        if (dimensions > 1) {
            sum += gap(from[low + 1], from[high + 1], box + 1);
        }
        if (dimensions > 2) {
            sum += gap(from[low + 2], from[high + 2], box + 2);
        }
        if (dimensions > 3) {
            sum += gap(from[low + 3], from[high + 3], box + 3);
        }
        for (int axis = 4; axis < dimensions; axis++) {
            sum += gap(from[low + axis], from[high + axis], box + axis);
        }
        return sum;
    }

    /** Returns a sum that no point outside a node is nearer than, to a box inside it. */
    double toOutside(double[] corners, int node) {
        int box = 2 * dimensions * node;
        // Numbers that are not negative are in the order of their bits.
        long nearest = Long.MAX_VALUE;
        for (int low = 0, high = dimensions; low < dimensions; low++, high++) {
            nearest = Branchless.min(nearest, Double.doubleToRawLongBits(corners[low] - boxes[box + low]));
            nearest = Branchless.min(nearest, Double.doubleToRawLongBits(boxes[box + high] - corners[high]));
        }
        return term(Double.longBitsToDouble(nearest));
    }

    /** At most one of the two differences is positive, and x + |x| is exactly 2x or 0, with no branch. */
    private double gap(double low, double high, int box) {
        double below = boxes[box] - high;
        double above = low - boxes[box + dimensions];
        return term(((below + Math.abs(below)) + (above + Math.abs(above))) * 0.5);
    }

    private double term(double difference) {
        return squares ? difference * difference : Math.abs(difference);
    }
}
