package org.spanforest.live.state;

import java.util.Arrays;

/**
 * Finds the row of a position. The first rows have any ascending positions, and are searched within one bucket of them.
 * The rows that were added later have consecutive positions, so a subtraction finds them.
 */
final class PositionIndex {
    private static final int ROWS_PER_BUCKET = 4;

    private final int indexedRows;
    private final long firstLaterPosition;
    private final int shift;
    private final int[] bucketStarts;

    PositionIndex(EdgeRows rows, long nextPosition) {
        // Until an edge has been removed, all positions are consecutive.
        indexedRows = nextPosition == rows.size ? 0 : rows.size;
        firstLaterPosition = nextPosition - (rows.size - indexedRows);
        shift = Long.SIZE - Long.numberOfLeadingZeros(firstLaterPosition / (indexedRows / ROWS_PER_BUCKET + 1));
        bucketStarts = new int[(int) (firstLaterPosition >>> shift) + 2];
        for (int row = 0; row < indexedRows; row++) {
            bucketStarts[(int) (rows.positions[row] >>> shift) + 1]++;
        }
        for (int bucket = 1; bucket < bucketStarts.length; bucket++) {
            bucketStarts[bucket] += bucketStarts[bucket - 1];
        }
    }

    /** Returns a negative number if no row has the position, which must have been given out. */
    int rowOf(long position, EdgeRows rows) {
        if (position >= firstLaterPosition) {
            return indexedRows + (int) (position - firstLaterPosition);
        }
        int bucket = (int) (position >>> shift);
        return Arrays.binarySearch(rows.positions, bucketStarts[bucket], bucketStarts[bucket + 1], position);
    }
}
