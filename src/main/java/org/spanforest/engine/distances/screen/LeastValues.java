package org.spanforest.engine.distances.screen;

import org.spanforest.engine.boruvka.plan.Branchless;

/**
 * Keeps the few least of many values, each with its item, in O(1) time for each. Values gather until there are half as
 * many again, and then a quickselect drops the greatest. Not thread-safe.
 */
public final class LeastValues {

    /** Each step of a quickselect costs a mispredicted branch, so this many values are worth a second pass instead. */
    private static final int SHORT_RANGE = 16;

    /** At least this many values gather between two selections. */
    private static final int LEAST_GATHERED = 6;

    private final int wanted;
    private final double[] values;
    private final int[] items;
    private int count;

    /** No value from this on is among the least. */
    private double bound;

    /** Picks the pivots, so that no order of the values is slow. */
    private int random = 1;

    public LeastValues(int wanted) {
        this.wanted = wanted;
        values = new double[capacity(wanted)];
        items = new int[values.length];
        clear();
    }

    /** Returns the most bytes that an instance takes. */
    public static long bytes(int wanted) {
        return (long) (Double.BYTES + Integer.BYTES) * capacity(wanted) + 96;
    }

    private static int capacity(int wanted) {
        return wanted + Math.max(LEAST_GATHERED, wanted / 2);
    }

    public void clear() {
        count = 0;
        bound = Double.POSITIVE_INFINITY;
    }

    /** Takes a finite value that is not -0.0. */
    public void add(double value, int item) {
        values[count] = value;
        items[count] = item;
        count += Branchless.less(value, bound);
        if (count == values.length) {
            select();
        }
    }

    /** Returns a value that none of the least exceeds. It is infinite until enough have been added. */
    public double bound() {
        return count >= wanted && bound == Double.POSITIVE_INFINITY ? select() : bound;
    }

    /** Drops all but the least values, and returns the greatest of those, or infinity if there are too few. */
    public double select() {
        if (count < wanted) {
            return bound;
        }
        int low = 0;
        int high = count;
        count = wanted;
        while (true) {
            random = random * 1_664_525 + 1_013_904_223;
            bound = values[low + (int) ((Integer.toUnsignedLong(random) * (high - low)) >>> Integer.SIZE)];
            int below = partition(low, high, bound);
            if (below >= wanted) {
                high = below;
            } else if (below > low && high - below > SHORT_RANGE) {
                low = below;
            } else {
                // This sets apart the values that equal the pivot, of which there may be any number.
                low = partition(below, high, Math.nextUp(bound));
                if (low >= wanted) {
                    return bound;
                }
            }
        }
    }

    /** Copies the items of some of the least values, after {@link #select}. */
    public void copyItems(int[] into, int start, int length) {
        System.arraycopy(items, 0, into, start, length);
    }

    /** Moves the values below a pivot to the front. It always swaps, since a branch would be mispredicted. */
    private int partition(int from, int to, double pivot) {
        int below = from;
        for (int index = from; index < to; index++) {
            double value = values[index];
            int item = items[index];
            values[index] = values[below];
            items[index] = items[below];
            values[below] = value;
            items[below] = item;
            below += Branchless.less(value, pivot);
        }
        return below;
    }
}
