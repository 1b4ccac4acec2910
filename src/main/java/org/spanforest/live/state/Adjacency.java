package org.spanforest.live.state;

import java.util.Arrays;

/**
 * The edges at each vertex, and the search for an edge across a cut. Loops are left out. The lists lie in one array,
 * and a full one moves to its end. A removed edge stays listed until then, since finding it would take time at a hub.
 */
final class Adjacency {
    private final EdgeTable table;

    /** An entry has the neighbour in its high half, and the row in its low half. */
    private long[] entries;

    private int used;
    private int[] starts;
    private int[] ends;
    private int[] limits;

    // These serve one search, which leaves no vertex marked.
    private boolean[] marked;
    private int[] side = new int[16];

    /** How many entries the searches have read. */
    long entriesRead;

    Adjacency(EdgeTable table) {
        this.table = table;
        EdgeRows rows = table.rows;
        starts = new int[table.vertexCount];
        limits = new int[starts.length];
        marked = new boolean[starts.length];
        for (int row = 0; row < rows.size; row++) {
            limits[rows.sources[row]]++;
            limits[rows.targets[row]]++;
        }
        for (int vertex = 0; vertex < starts.length; vertex++) {
            starts[vertex] = used;
            used += limits[vertex];
            limits[vertex] = used;
        }
        ends = starts.clone();
        entries = new long[used];
        for (int row = 0; row < rows.size; row++) {
            if (rows.sources[row] != rows.targets[row]) {
                append(rows.sources[row], rows.targets[row], row);
                append(rows.targets[row], rows.sources[row], row);
            }
        }
    }

    void reserveVertices(int count) {
        if (count > starts.length) {
            int capacity = count + count / 4;
            starts = Arrays.copyOf(starts, capacity);
            ends = Arrays.copyOf(ends, capacity);
            limits = Arrays.copyOf(limits, capacity);
            marked = new boolean[capacity];
        }
    }

    void add(int row) {
        int source = table.rows.sources[row];
        int target = table.rows.targets[row];
        if (source != target) {
            makeRoom(source);
            append(source, target, row);
            makeRoom(target);
            append(target, source, row);
        }
    }

    /**
     * Returns the best edge that leaves the tree of a vertex, or -1. It takes time in proportion to that tree's edges.
     */
    int bestLeaving(int vertex) {
        int size = markTree(vertex);
        int best = -1;
        for (int index = 0; index < size; index++) {
            int end = ends[side[index]];
            int start = starts[side[index]];
            entriesRead += end - start;
            for (int entry = start; entry < end; entry++) {
                int row = (int) entries[entry];
                if (!marked[neighbour(entry)]
                        && table.state(row) != EdgeTable.REMOVED
                        && (best < 0 || table.precedes(row, best))) {
                    best = row;
                }
            }
        }
        for (int index = 0; index < size; index++) {
            marked[side[index]] = false;
        }
        return best;
    }

    /** Marks the vertices of a tree, lists them in {@code side}, and returns their number. */
    private int markTree(int root) {
        int size = 1;
        side[0] = root;
        marked[root] = true;
        for (int next = 0; next < size; next++) {
            for (int entry = starts[side[next]], end = ends[side[next]]; entry < end; entry++) {
                int neighbour = neighbour(entry);
                if (!marked[neighbour] && table.state((int) entries[entry]) == EdgeTable.IN_FOREST) {
                    if (size == side.length) {
                        side = Arrays.copyOf(side, 2 * size);
                    }
                    marked[neighbour] = true;
                    side[size++] = neighbour;
                }
            }
        }
        return size;
    }

    private int neighbour(int entry) {
        return (int) (entries[entry] >>> Integer.SIZE);
    }

    private void append(int vertex, int neighbour, int row) {
        entries[ends[vertex]++] = (long) neighbour << Integer.SIZE | row;
    }

    /** A full list drops its removed edges, and moves unless a third of it is then free. */
    private void makeRoom(int vertex) {
        if (ends[vertex] < limits[vertex]) {
            return;
        }
        int start = starts[vertex];
        int length = 0;
        for (int entry = start; entry < ends[vertex]; entry++) {
            if (table.state((int) entries[entry]) != EdgeTable.REMOVED) {
                entries[start + length++] = entries[entry];
            }
        }
        int capacity = length + length / 2 + 1;
        if (capacity > limits[vertex] - start) {
            if (capacity > entries.length - used) {
                entries = Arrays.copyOf(entries, Math.toIntExact((long) used + used / 4 + capacity));
            }
            System.arraycopy(entries, start, entries, used, length);
            starts[vertex] = used;
            used += capacity;
            limits[vertex] = used;
        }
        ends[vertex] = starts[vertex] + length;
    }
}
