package org.spanforest.engine.distances.tree;

import org.agrona.collections.Hashing;
import org.spanforest.engine.boruvka.plan.Branchless;

/** Splits ranges of points in two along an axis. Workers may split ranges that do not overlap side by side. */
final class Splitter {

    private final double[] points;
    private final int dimensions;
    private final int[] numbers;

    /** It reorders the points, and their numbers with them. */
    Splitter(double[] points, int dimensions, int[] numbers) {
        this.points = points;
        this.dimensions = dimensions;
        this.numbers = numbers;
    }

    /**
     * Returns a cut that leaves at least {@code least} points, at most a third of all, on each side. On one axis, no
     * point before it exceeds one after it. If it can, it cuts at the mean of the axis with the greatest variance: that
     * sets apart a few far points, such as fill values, and cuts through fewer clusters than the median does.
     */
    int split(int from, int to, int least) {
        // The larger a range, the smaller the share of it that is needed to choose.
        int stride = Math.max(1, (int) Math.sqrt(to - from) / 3);
        int widest = 0;
        double widestSpread = -1;
        double mean = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double first = points[from * dimensions + axis];
            double sum = 0;
            double squares = 0;
            int count = 0;
            for (int point = from; point < to; point += stride, count++) {
                double offset = points[point * dimensions + axis] - first;
                sum += offset;
                squares += offset * offset;
            }
            double spread = squares - sum * (sum / count);
            if (spread > widestSpread) {
                widest = axis;
                widestSpread = spread;
                mean = first + sum / count;
            }
        }
        int cut = partition(from, to, widest, mean);
        return Math.min(cut - from, to - cut) >= least ? cut : splitEvenly(from, to, widest);
    }

    /** This quickselect is content with any cut in the middle third. */
    private int splitEvenly(int from, int to, int axis) {
        int third = (to - from) / 3;
        int low = from;
        int high = to;
        while (true) {
            // A scattered choice keeps any common order of the points from being slow.
            double pivot = points[
                    (low + Math.floorMod(Hashing.hash((long) low << 32 | high), high - low)) * dimensions + axis];
            int below = partition(low, high, axis, pivot);
            if (below > to - third) {
                high = below;
            } else if (below >= from + third) {
                return below;
            } else {
                low = partition(below, high, axis, Math.nextUp(pivot));
                if (low >= from + third) {
                    return Math.min(low, from + (to - from) / 2);
                }
            }
        }
    }

    /** Moves the points below a pivot to the front. It always swaps, since a branch would be mispredicted. */
    private int partition(int from, int to, int axis, double pivot) {
        int below = from;
        for (int point = from; point < to; point++) {
            int isBelow = Branchless.less(points[point * dimensions + axis], pivot);
            swap(point, below);
            below += isBelow;
        }
        return below;
    }

    private void swap(int one, int other) {
        int number = numbers[one];
        numbers[one] = numbers[other];
        numbers[other] = number;
        int first = one * dimensions;
        int second = other * dimensions;
        swapCoordinate(first, second);
        if (dimensions > 1) {
            swapCoordinate(first + 1, second + 1);
        }
        if (dimensions > 2) {
            swapCoordinate(first + 2, second + 2);
        }
        for (int axis = 3; axis < dimensions; axis++) {
            swapCoordinate(first + axis, second + axis);
        }
    }

    private void swapCoordinate(int one, int other) {
        double coordinate = points[one];
        points[one] = points[other];
        points[other] = coordinate;
    }
}
