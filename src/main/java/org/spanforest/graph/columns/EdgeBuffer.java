package org.spanforest.graph.columns;

import java.util.Arrays;
import java.util.stream.Stream;

/** Growing edge columns for one thread. Weights stay exact until the first double arrives. */
public final class EdgeBuffer {
    private static final int SHARED_FROM = 1 << 18;

    private int[] sources;
    private int[] targets;
    private long[] weights;
    private int size;
    private boolean exact = true;

    /** Whether {@link #columns} has handed the arrays out since they were last overwritten. */
    private boolean shared;

    public EdgeBuffer(int capacity) {
        sources = new int[capacity];
        targets = new int[capacity];
        weights = new long[capacity];
    }

    public int size() {
        return size;
    }

    public int capacity() {
        return weights.length;
    }

    public boolean exact() {
        return exact;
    }

    /** Adds an edge whose weight is a long if {@code exactWeight}, and otherwise the bits of a double. */
    public void add(int source, int target, long weight, boolean exactWeight) {
        if (size == weights.length) {
            grow();
        }
        if (exact && !exactWeight) {
            convertToDoubles();
        }
        sources[size] = source;
        targets[size] = target;
        weights[size] = exactWeight && !exact ? Double.doubleToRawLongBits((double) weight) : weight;
        size++;
    }

    /** Adds each of the first {@code count} edges as {@link #add} does, in bulk. */
    public void addAll(int[] moreSources, int[] moreTargets, long[] moreWeights, boolean[] exactWeights, int count) {
        reserve(size + count);
        int alike = 0;
        while (alike < count && exactWeights[alike] == exact) {
            alike++;
        }
        System.arraycopy(moreSources, 0, sources, size, alike);
        System.arraycopy(moreTargets, 0, targets, size, alike);
        System.arraycopy(moreWeights, 0, weights, size, alike);
        size += alike;
        for (int index = alike; index < count; index++) {
            add(moreSources[index], moreTargets[index], moreWeights[index], exactWeights[index]);
        }
    }

    private void grow() {
        if (size == EdgeColumns.MAX_EDGES) {
            throw new IllegalArgumentException("a graph holds at most " + EdgeColumns.MAX_EDGES + " edges");
        }
        reserve((int) Math.min(EdgeColumns.MAX_EDGES, size + size / 2L + 16));
    }

    public void reserve(int capacity) {
        if (capacity > weights.length) {
            sources = Arrays.copyOf(sources, capacity);
            targets = Arrays.copyOf(targets, capacity);
            weights = Arrays.copyOf(weights, capacity);
        }
    }

    /** Gives up the room beyond its edges. */
    public void trim() {
        sources = Arrays.copyOf(sources, size);
        targets = Arrays.copyOf(targets, size);
        weights = Arrays.copyOf(weights, size);
    }

    public void convertToDoubles() {
        if (exact) {
            long[] doubles = shared ? new long[weights.length] : weights;
            for (int edge = 0; edge < size; edge++) {
                doubles[edge] = Double.doubleToRawLongBits((double) weights[edge]);
            }
            weights = doubles;
            exact = false;
        }
    }

    /** Renames every end, in place. */
    public void renumber(int[] numbers) {
        if (size < SHARED_FROM) {
            renumber(sources, numbers);
            renumber(targets, numbers);
        } else {
            Stream.of(sources, targets).parallel().forEach(ends -> renumber(ends, numbers));
        }
    }

    private void renumber(int[] ends, int[] numbers) {
        for (int edge = 0, count = size; edge < count; edge++) {
            ends[edge] = numbers[ends[edge]];
        }
    }

    /** Puts the edges into another order: {@code edges} has the old index of each. */
    public void reorder(int[] edges) {
        sources = reordered(sources, edges);
        targets = reordered(targets, edges);
        long[] old = weights;
        weights = new long[old.length];
        for (int index = 0; index < size; index++) {
            weights[index] = old[edges[index]];
        }
    }

    private int[] reordered(int[] ends, int[] edges) {
        int[] moved = new int[ends.length];
        for (int index = 0; index < size; index++) {
            moved[index] = ends[edges[index]];
        }
        return moved;
    }

    /** Keeps only some edges, given in ascending order. That overwrites what {@link #columns} handed out. */
    public void keep(int[] edges, int count) {
        for (int index = 0; index < count; index++) {
            sources[index] = sources[edges[index]];
            targets[index] = targets[edges[index]];
            weights[index] = weights[edges[index]];
        }
        size = count;
        shared = false;
    }

    /** Returns the edges so far, not copied. Adding more leaves them as they are. */
    public EdgeColumns columns(int vertexCount) {
        shared = true;
        return new EdgeColumns(vertexCount, size, sources, targets, weights, exact);
    }
}
