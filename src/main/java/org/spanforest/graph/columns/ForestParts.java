package org.spanforest.graph.columns;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * What a forest is made of, for the code that builds one.
 *
 * @param edges the first {@code size} are the forest's indexes into {@code columns}, ascending
 * @param positions the input position of each forest edge, or null if that is its index into {@code columns}
 * @param inputEdges how many edges the input had
 * @param total a {@link BigInteger} or a {@link Double}
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record ForestParts(
        EdgeColumns columns,

        int size,
        int[] edges,
        long @Nullable [] positions,
        long inputEdges,
        int[] components,
        Number total) {

    /** Returns the weight of a forest edge, as {@link EdgeColumns} stores it. */
    public long storedWeight(int index) {
        return columns.weights()[edges[index]];
    }
}
