package org.spanforest.stream.fold;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** The position of each edge in a {@link Fold}'s buffer. The first are listed, and the rest count on by one. */
final class Positions {
    private long[] listed = {};
    private int count;
    private boolean ascending = true;

    /** The position of the first edge that is not listed. */
    long next;

    /** Returns how many are listed. */
    int count() {
        return count;
    }

    long of(int edge) {
        return edge < count ? listed[edge] : next + edge - count;
    }

    long[] of(int[] edges, int size) {
        return Arrays.stream(edges, 0, size).mapToLong(this::of).toArray();
    }

    /** Returns an array that starts with the listed positions. It is not copied. */
    long[] listed() {
        return listed;
    }

    /** Lists the position of the next edge, in a buffer of some capacity. */
    void add(long position, int capacity) {
        if (count == listed.length) {
            listed = Arrays.copyOf(listed, (int) Math.min(capacity, 2L * count + 16));
        }
        ascending &= count == 0 || listed[count - 1] < position;
        listed[count++] = position;
    }

    /** Lists only the positions of some edges, given in the order that their ties shall have. */
    void keep(int[] edges, int size) {
        listed = of(edges, size);
        count = size;
        ascending = true;
    }

    boolean areAscending() {
        return ascending;
    }

    /** Returns the listed edges by position. {@code ties} compares two edges that have the same. */
    int[] sorted(IntBinaryOperator ties) {
        int[] edges = IntStream.range(0, count).toArray();
        sort(
                edges,
                new int[count / 2],
                0,
                count,
                (one, other) -> listed[one] == listed[other]
                        ? ties.applyAsInt(one, other)
                        : Long.compare(listed[one], listed[other]));
        return edges;
    }

    /** The JDK sorts no ints by a comparator. A merge sort takes linear time for a few runs, which is usual. */
    private static void sort(int[] edges, int[] spare, int from, int to, IntBinaryOperator order) {
        int middle = (from + to) >>> 1;
        if (middle == from) {
            return;
        }
        sort(edges, spare, from, middle, order);
        sort(edges, spare, middle, to, order);
        if (order.applyAsInt(edges[middle - 1], edges[middle]) <= 0) {
            return;
        }
        System.arraycopy(edges, from, spare, 0, middle - from);
        for (int left = 0, right = middle, next = from; next < right; next++) {
            edges[next] =
                    right == to || order.applyAsInt(spare[left], edges[right]) <= 0 ? spare[left++] : edges[right++];
        }
    }
}
