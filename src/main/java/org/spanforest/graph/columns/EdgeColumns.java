package org.spanforest.graph.columns;

import java.util.Arrays;

/**
 * The arrays behind a graph, for the code that must not copy them. Nobody writes them while a graph that
 * wraps them is in use. They may be longer than {@code edgeCount}.
 *
 * @param weights the weights themselves if {@code exact}, otherwise the bits of doubles
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record EdgeColumns(int vertexCount, int edgeCount, int[] sources, int[] targets, long[] weights, boolean exact) {
    public static final int MAX_EDGES = 2_000_000_000;
    public static final int BYTES_PER_EDGE = 2 * Integer.BYTES + Long.BYTES;

    public static Number box(long weight, boolean exact) {
        // A conditional expression would widen the long to a double.
        if (exact) {
            return weight;
        }
        return Double.longBitsToDouble(weight);
    }

    public Number boxedWeight(int edge) {
        return box(weights[edge], exact);
    }

    public double weight(int edge) {
        return exact ? (double) weights[edge] : Double.longBitsToDouble(weights[edge]);
    }

    public long exactWeight(int edge) {
        requireExact();
        return weights[edge];
    }

    public void requireExact() {
        if (!exact) {
            throw new IllegalStateException("the weights are doubles, not exact integers");
        }
    }

    /** Returns whether some weight is an integer that a double may not hold. */
    public boolean roundsAsDoubles() {
        long magnitudes = 0;
        for (int edge = 0; exact && edge < edgeCount; edge++) {
            magnitudes |= Math.abs(weights[edge]);
        }
        return magnitudes >>> 53 != 0;
    }

    public EdgeColumns asDoubles() {
        long[] doubles = new long[edgeCount];
        Arrays.setAll(doubles, edge -> Double.doubleToRawLongBits(weight(edge)));
        return new EdgeColumns(vertexCount, edgeCount, sources, targets, doubles, false);
    }
}
