package org.spanforest.io.read.scan;

import java.util.Arrays;

/**
 * Some whole lines of a file, and the plain rows at their start. The reading thread fills the bytes; then one parsing
 * thread writes the rows, and the reading thread takes them once that task is done.
 */
public final class Block {
    private static final int NOT_PARSED = -1;

    public byte[] bytes;

    /** The lines that nobody has taken yet. The last byte ends a line. */
    int start;

    int end;

    /** Where the first line that is not a plain row starts. */
    int parsedEnd = NOT_PARSED;

    public int rows;
    public long[] sources = {};
    public long[] targets = {};
    public long[] weights = {};
    public boolean[] exact = {};

    Block(int capacity) {
        bytes = new byte[capacity];
    }

    /** The least and the greatest of the sources and targets. A name is below every id. */
    public long lowest;

    public long highest;

    void clear() {
        start = 0;
        end = 0;
        parsedEnd = NOT_PARSED;
    }

    boolean isParsedFrom(int position) {
        return parsedEnd != NOT_PARSED && start == position;
    }

    void findRange() {
        long low = Long.MAX_VALUE;
        long high = Long.MIN_VALUE;
        long[] firsts = sources;
        long[] seconds = targets;
        for (int row = 0; row < rows; row++) {
            long source = firsts[row];
            long target = seconds[row];
            if (source < low || target < low || source > high || target > high) {
                low = Math.min(low, Math.min(source, target));
                high = Math.max(high, Math.max(source, target));
            }
        }
        lowest = low;
        highest = high;
    }

    void makeRoomForRow() {
        if (rows == sources.length) {
            int capacity = Math.max(256, 2 * rows);
            sources = Arrays.copyOf(sources, capacity);
            targets = Arrays.copyOf(targets, capacity);
            weights = Arrays.copyOf(weights, capacity);
            exact = Arrays.copyOf(exact, capacity);
        }
    }
}
