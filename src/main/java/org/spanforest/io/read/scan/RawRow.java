package org.spanforest.io.read.scan;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.agrona.collections.IntArrayList;

/** A row as its file wrote it, with its quotes and padding, so that it can be written again. */
public final class RawRow {
    private final Lines lines;

    /** The row's lines before the current one. */
    private final ByteArrayOutputStream earlier = new ByteArrayOutputStream();

    /** Where each field's content starts in the row. */
    private final IntArrayList starts = new IntArrayList();

    RawRow(Lines lines) {
        this.lines = lines;
    }

    void startRow() {
        earlier.reset();
        starts.clear();
    }

    void startField(int at) {
        starts.addInt(earlier.size() + at - lines.start + (lines.bytes[at] == '"' ? 1 : 0));
    }

    void endLine() {
        earlier.write(lines.bytes, lines.start, lines.end - lines.start + lines.endingLength());
    }

    /** Returns the row without its last line's ending, and with an apostrophe before the content of some fields. */
    public String text(IntPredicate guarded) {
        byte[] row = Arrays.copyOf(earlier.toByteArray(), earlier.size() + lines.end - lines.start);
        System.arraycopy(lines.bytes, lines.start, row, earlier.size(), lines.end - lines.start);
        StringBuilder text = new StringBuilder();
        int from = 0;
        // Each field is decoded alone, as it is when it is read.
        for (int field = 0; field < starts.size(); field++) {
            text.append(lines.decode(row, from, starts.getInt(field))).append(guarded.test(field) ? "'" : "");
            from = starts.getInt(field);
        }
        return text.append(lines.decode(row, from, row.length)).toString();
    }
}
