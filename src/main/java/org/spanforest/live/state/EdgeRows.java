package org.spanforest.live.state;

import java.util.Arrays;
import org.spanforest.graph.Edge;
import org.spanforest.graph.columns.EdgeColumns;

/** Growing columns of edges with their positions. */
final class EdgeRows {
    final boolean exact;
    long[] positions;
    int[] sources;
    int[] targets;

    /** These are stored as in {@link EdgeColumns}. */
    long[] weights;

    int size;

    EdgeRows(boolean exact, int capacity) {
        this.exact = exact;
        positions = new long[capacity];
        sources = new int[capacity];
        targets = new int[capacity];
        weights = new long[capacity];
    }

    void append(long position, int source, int target, long weight) {
        if (size == weights.length) {
            takeColumns(this, size + size / 4 + 4);
        }
        positions[size] = position;
        sources[size] = source;
        targets[size] = target;
        weights[size++] = weight;
    }

    void append(EdgeRows other, int row, long weight) {
        append(other.positions[row], other.sources[row], other.targets[row], weight);
    }

    Edge edge(int row) {
        return new Edge(positions[row], sources[row], targets[row], EdgeColumns.box(weights[row], exact));
    }

    EdgeColumns columns(int vertexCount) {
        return new EdgeColumns(vertexCount, size, sources, targets, weights, exact);
    }

    EdgeRows copy(int capacity) {
        EdgeRows copy = new EdgeRows(exact, 0);
        copy.takeColumns(this, capacity);
        copy.size = size;
        return copy;
    }

    /** The weights come last, since their length is the capacity, and any of the copies may find the heap full. */
    private void takeColumns(EdgeRows from, int capacity) {
        positions = Arrays.copyOf(from.positions, capacity);
        sources = Arrays.copyOf(from.sources, capacity);
        targets = Arrays.copyOf(from.targets, capacity);
        weights = Arrays.copyOf(from.weights, capacity);
    }
}
