package org.spanforest.graph.columns;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a forest is made of, for the code that builds one.
 *
 * @param edges the first {@code size} are the forest's indexes into {@code columns}, ascending
 * @param positions the input position of each forest edge, or null if that is its index into {@code columns}
 * @param inputEdges how many edges the input had
 * @param total a {@link BigInteger} or a {@link Double}
 * @param lowerBound of the same type; it is the total unless the forest is a Steiner tree
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record ForestParts(
        EdgeColumns columns,

        int size,
        int[] edges,
        long @Nullable [] positions,
        long inputEdges,
        int[] components,
        Number total,
        Number lowerBound) {
    /** Makes the parts of a forest that is known to be optimal. */
    public ForestParts(
            EdgeColumns columns,
            int size,
            int[] edges,
            long @Nullable [] positions,
            long inputEdges,
            int[] components,
            Number total) {
        this(columns, size, edges, positions, inputEdges, components, total, total);
    }

    /** Returns the same forest with columns that have its own edges alone. */
    public ForestParts withoutOtherEdges() {
        int[] own = Arrays.copyOf(edges, size);
        EdgeColumns kept = new EdgeColumns(
                columns.vertexCount(),
                size,
                Arrays.stream(own).map(edge -> columns.sources()[edge]).toArray(),
                Arrays.stream(own).map(edge -> columns.targets()[edge]).toArray(),
                Arrays.stream(own).mapToLong(edge -> columns.weights()[edge]).toArray(),
                columns.exact());
        long[] places =
                positions == null ? Arrays.stream(own).asLongStream().toArray() : Arrays.copyOf(positions, size);
        return new ForestParts(
                kept, size, IntStream.range(0, size).toArray(), places, inputEdges, components, total, lowerBound);
    }

    /** Returns the weight of a forest edge, as {@link EdgeColumns} stores it. */
    public long storedWeight(int index) {
        return columns.weights()[edges[index]];
    }
}
