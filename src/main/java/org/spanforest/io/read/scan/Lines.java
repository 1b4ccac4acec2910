package org.spanforest.io.read.scan;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.bytes.DecodedInput;
import org.spanforest.io.tasks.OrderedTasks;
import org.spanforest.memory.Heap;

/**
 * A cursor over a file's lines, which end in LF, CRLF or CR.
 *
 * <p>After {@link #parseAhead}, the common pool parses the coming blocks as plain rows, each as far as it can. That
 * is speculation: whatever is not plain, such as a quoted field that spans blocks, is still read line by line.
 */
public final class Lines {
    /** A block with its rows takes over a mebibyte, which a tiny heap must notice. */
    private static final long AHEAD = Math.min(
            Math.min(16, 1 + (Heap.usable() >> 24)), 2L * Runtime.getRuntime().availableProcessors());

    /** Below this many bytes, windows over a file say little, and growing costs nothing. */
    private static final int WINDOWED_FROM = 1 << 12;

    /** The current line is {@code bytes[start .. end - 1]}, without its ending. */
    public byte[] bytes = {};

    public int start;
    public int end;

    private final DecodedInput input;
    private final BlockReader reader;

    private final boolean previewing;

    private final OrderedTasks<Block> ahead = new OrderedTasks<>();
    private final Deque<Block> spare = new ArrayDeque<>();
    private final TextDecoder decoder = new TextDecoder();
    private Block block;
    private int position;
    private long number;
    private @Nullable PlainRows shape;

    public Lines(DecodedInput input) {
        this(input, BlockReader.BLOCK_BYTES);
    }

    /** Tests shrink the blocks to as few as 3 bytes, so that a short text has a border at every place. */
    Lines(DecodedInput input, int blockBytes) {
        this.input = input;
        reader = new BlockReader(input.stream(), blockBytes);
        previewing = false;
        block = new Block(0);
    }

    private Lines(Lines origin) {
        input = origin.input;
        reader = origin.reader;
        previewing = true;
        block = origin.block;
        position = origin.position;
        number = origin.number;
    }

    /** Returns a second cursor that starts where this one is. All that it reads is kept, so it should not go far. */
    public Lines preview() {
        return new Lines(this);
    }

    /** Returns the number of the current line, from 1. */
    public long number() {
        return number;
    }

    /** Returns how many bytes a preview has passed. */
    public int previewed() {
        return position;
    }

    public boolean next() throws IOException {
        if (position == block.end && !advance()) {
            return false;
        }
        bytes = block.bytes;
        start = position;
        end = start;
        while (!isLineEnd(bytes[end])) {
            end++;
        }
        position = afterLineEnd(bytes, end, block.end);
        number++;
        return true;
    }

    /** Returns a copy of the next line, or null at the end, and stays where it is. */
    byte @Nullable [] peek() throws IOException {
        Block next = block;
        int from = position;
        if (position == block.end && !(previewing && reader.append(block))) {
            if (!previewing) {
                readAhead();
            }
            if (ahead.size() == 0) {
                return null;
            }
            next = ahead.peek();
            from = 0;
        }
        int to = from;
        while (!isLineEnd(next.bytes[to])) {
            to++;
        }
        return Arrays.copyOfRange(next.bytes, from, to);
    }

    /** Returns how many bytes ended the current line. */
    public int endingLength() {
        return position - end;
    }

    /** Returns the first byte of the line that is not padding, or -1. */
    public int firstByte() {
        for (int at = start; at < end; at++) {
            if ((bytes[at] & 0xFF) > ' ') {
                return bytes[at] & 0xFF;
            }
        }
        return -1;
    }

    public String text() {
        return decode(bytes, start, end);
    }

    public String decode(byte[] text, int from, int to) {
        return decoder.decode(text, from, to);
    }

    public boolean usedLegacyEncoding() {
        return decoder.usedLegacyEncoding();
    }

    public long sizeLimit() {
        return input.sizeLimit();
    }

    /** Returns about how many lines the file has, or 0 if that is unknown. */
    public long estimatedLines() throws IOException {
        return sizeLimit() < WINDOWED_FROM ? 0 : input.estimateLines();
    }

    public void parseAhead(PlainRows rows) {
        shape = rows;
    }

    /**
     * Returns the rows that were parsed from the cursor on, or null. The caller then says how many it {@link #skipped}.
     */
    @Nullable
    public Block takeParsed() throws IOException {
        if (shape == null || (position == block.end && !advance())) {
            return null;
        }
        readAhead();
        if (!block.isParsedFrom(position)) {
            // The block was read before the shape was known, or an odd line stopped its parser.
            block.start = position;
            shape.parse(block);
        }
        position = block.parsedEnd;
        return block.rows == 0 ? null : block;
    }

    public void skipped(int lines) {
        number += lines;
    }

    static boolean isLineEnd(byte value) {
        return value == '\n' || value == '\r';
    }

    static int afterLineEnd(byte[] bytes, int at, int limit) {
        return bytes[at] == '\r' && at + 1 < limit && bytes[at + 1] == '\n' ? at + 2 : at + 1;
    }

    private boolean advance() throws IOException {
        if (previewing) {
            return reader.append(block);
        }
        readAhead();
        if (ahead.size() == 0) {
            // A failure belongs to the line that could not be read.
            number += reader.isDrained() ? 0 : 1;
            reader.checkEnd();
            return false;
        }
        spare.add(block);
        block = ahead.take();
        position = 0;
        return true;
    }

    private void readAhead() {
        while (ahead.size() < (shape == null ? 1 : AHEAD) && !reader.isDrained()) {
            Block next = spare.isEmpty() ? new Block(0) : spare.remove();
            next.clear();
            if (!reader.append(next)) {
                return;
            }
            PlainRows rows = shape;
            ahead.add(() -> rows == null ? next : rows.parse(next), rows != null && !reader.isDrained());
        }
    }
}
