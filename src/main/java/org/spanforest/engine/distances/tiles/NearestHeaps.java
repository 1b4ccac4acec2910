package org.spanforest.engine.distances.tiles;

import java.util.Arrays;

/** For each of some items, the few least values that it has been given, in a heap with the greatest on top. */
final class NearestHeaps {
    private final int size;
    private final double[] values;

    /** Each heap starts full of infinities. */
    NearestHeaps(int heaps, int size) {
        this.size = size;
        values = new double[Math.multiplyExact(heaps, size)];
        Arrays.fill(values, Double.POSITIVE_INFINITY);
    }

    double greatest(int heap) {
        return values[heap * size];
    }

    /** Puts a lesser value in place of the greatest. */
    void replaceGreatest(int heap, double value) {
        int start = heap * size;
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && values[start + child + 1] > values[start + child] ? 1 : 0;
            if (values[start + child] <= value) {
                break;
            }
            values[start + place] = values[start + child];
            place = child;
        }
        values[start + place] = value;
    }
}
