package org.spanforest.io.read.scan;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.Limits;

/** Cuts a stream into blocks at line ends. A failure is held back until the lines before it have been taken. */
final class BlockReader {
    /** With its rows, a block stays in the L2 cache. */
    static final int BLOCK_BYTES = 1 << 18;

    private final InputStream stream;
    private final int blockBytes;
    private byte[] rest = {};
    private boolean ended;
    private boolean overlong;
    private @Nullable IOException failure;

    BlockReader(InputStream stream, int blockBytes) {
        this.stream = stream;
        this.blockBytes = blockBytes;
    }

    /** Returns whether every line has been handed out. */
    boolean isDrained() {
        return ended && failure == null && !overlong;
    }

    /** Appends at least one line to a block, or returns false if there is none. */
    boolean append(Block block) {
        if (ended) {
            return false;
        }
        int from = block.end;
        int filled = from + rest.length;
        // One byte is kept for the end of a last line that has none.
        reserve(block, from + Math.max(blockBytes, Math.max(from, 2 * rest.length)));
        System.arraycopy(rest, 0, block.bytes, from, rest.length);
        while (true) {
            filled = fill(block.bytes, filled);
            if (isDrained() && filled > from && block.bytes[filled - 1] != '\n') {
                block.bytes[filled++] = '\n';
            }
            int cut = afterLastLine(block.bytes, from, filled);
            overlong = cut == from && filled - from > Limits.LINE_BYTES;
            ended |= overlong;
            if (cut > from || ended) {
                rest = ended ? rest : Arrays.copyOfRange(block.bytes, cut, filled);
                block.end = cut;
                return cut > from;
            }
            reserve(block, from + Math.min(2 * (filled - from), Limits.LINE_BYTES + 2));
        }
    }

    /** Throws whatever ended the stream early. */
    void checkEnd() throws IOException {
        if (failure != null) {
            throw failure;
        }
        Limits.checkLine(overlong ? Long.MAX_VALUE : 0);
    }

    private int fill(byte[] bytes, int from) {
        int filled = from;
        try {
            while (!ended && filled < bytes.length - 1) {
                int count = stream.read(bytes, filled, bytes.length - 1 - filled);
                ended = count < 0;
                filled += Math.max(0, count);
            }
        } catch (IOException thrown) {
            failure = thrown;
            ended = true;
        }
        return filled;
    }

    /** A carriage return in the last place does not count: its line feed may follow. */
    private static int afterLastLine(byte[] bytes, int from, int to) {
        for (int at = to - 1; at >= from; at--) {
            if (bytes[at] == '\n' || (bytes[at] == '\r' && at < to - 1)) {
                return at + 1;
            }
        }
        return from;
    }

    private static void reserve(Block block, int capacity) {
        if (block.bytes.length < capacity) {
            block.bytes = Arrays.copyOf(block.bytes, capacity);
        }
    }
}
