package org.spanforest.engine.boruvka.state;

import java.util.concurrent.atomic.AtomicInteger;

/** The positions of the forest's edges, in no order. In a merge phase each worker writes the ranges it reserves. */
public final class ChosenEdges {
    private final int[] positions;
    private final AtomicInteger size = new AtomicInteger();

    public ChosenEdges(int[] storage) {
        positions = storage;
    }

    public void addAll(int[] batch, int count) {
        if (count > 0) {
            System.arraycopy(batch, 0, positions, size.getAndAdd(count), count);
        }
    }

    public int size() {
        return size.get();
    }

    public int get(int index) {
        return positions[index];
    }
}
