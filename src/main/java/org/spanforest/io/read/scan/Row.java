package org.spanforest.io.read.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Limits;
import org.spanforest.text.Escapes;

/**
 * Splits the current line into fields, without their padding and quotes. A quoted field may span lines. It works on
 * bytes, so that it can take over from {@link PlainRows} at any line, and reads numbers without making strings.
 */
public final class Row {
    /** As a separator, this stands for any run of spaces and tabs. */
    public static final char BLANKS = ' ';

    private final Lines lines;
    private final char separator;
    private final int maxFields;
    private final Decimal decimal = new Decimal('.');

    /** The fields, each followed by a line feed that ends any number. */
    private byte[] bytes = new byte[256];

    private int[] starts = new int[9];
    private int size;
    private int length;
    private int at;
    private boolean firstQuoted;

    /** The rest of this line has no closing parenthesis, so its later fields need not look for one. */
    private long unclosedLine;

    private @Nullable RawRow spelling;

    public Row(Lines lines, char separator) {
        this(lines, separator, Integer.MAX_VALUE);
    }

    public Row(Lines lines, char separator, int maxFields) {
        this.lines = lines;
        this.separator = separator;
        this.maxFields = maxFields;
    }

    /** From now on, each split also notes how the row was written. */
    public RawRow keepRaw() {
        spelling = new RawRow(lines);
        return spelling;
    }

    /** Returns the fields' bytes, which are valid until the next split. */
    public byte[] bytes() {
        return bytes;
    }

    public int start(int field) {
        return starts[field];
    }

    /** Moves to the next line that has a field and does not start with one of some bytes, and splits it. */
    public boolean next(String commentMarks) throws IOException {
        while (lines.next()) {
            if (commentMarks.indexOf(lines.firstByte()) < 0 && !split().isBlank()) {
                return true;
            }
        }
        return false;
    }

    public Row split() throws IOException {
        size = 0;
        length = 0;
        unclosedLine = -1;
        if (spelling != null) {
            spelling.startRow();
        }
        at = lines.start;
        skipPadding();
        firstQuoted = at < lines.end && lines.bytes[at] == '"';
        boolean more = at < lines.end;
        while (more && !isTrailingComment()) {
            readField();
            // After a separator there is always a field, if only an empty one.
            boolean separated = separator != BLANKS && at < lines.end;
            at += separated ? 1 : 0;
            skipPadding();
            more = separated || at < lines.end;
        }
        return this;
    }

    public int size() {
        return size;
    }

    /** Returns the size without the empty fields at the end. */
    public int filledSize() {
        int filled = size;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    public boolean isBlank() {
        return filledSize() == 0;
    }

    public boolean isFirstQuoted() {
        return firstQuoted;
    }

    public boolean isEmpty(int field) {
        return field >= size || end(field) == starts[field];
    }

    /** Returns a field's text, which is empty if the row lacks the field. */
    public String text(int field) {
        return field < size ? lines.decode(bytes, starts[field], end(field)) : "";
    }

    public List<String> texts() {
        List<String> texts = new ArrayList<>(size);
        for (int field = 0; field < size; field++) {
            texts.add(text(field));
        }
        return texts;
    }

    /** Returns whether the whole field is a number, which is then in {@code into}. */
    public boolean scan(int field, Decimal into) {
        return field < size && into.scan(bytes, starts[field]) == end(field);
    }

    public long integer(int field, String meaning) {
        if (!scan(field, decimal) || !decimal.exact) {
            throw new BadInput(
                    isEmpty(field)
                            ? meaning + " is missing"
                            : meaning + " must be a whole number, not " + Escapes.excerpt(text(field)));
        }
        return decimal.value;
    }

    public long count(int field, String meaning) {
        long count = integer(field, meaning);
        if (count < 0) {
            throw new BadInput(meaning + " must not be negative, but is " + count);
        }
        return count;
    }

    public void requireAtMost(int fields, String meaning) {
        if (size > fields) {
            throw new BadInput("the line has " + size + " fields, but " + meaning + " has " + fields);
        }
    }

    public int end(int field) {
        return starts[field + 1] - 1;
    }

    private boolean isTrailingComment() {
        return separator == BLANKS && size >= 2 && lines.bytes[at] == '#';
    }

    private void readField() throws IOException {
        if (size == maxFields) {
            throw new BadInput("the row has more fields than the limit of " + maxFields);
        }
        if (spelling != null) {
            spelling.startField(at);
        }
        if (at < lines.end && lines.bytes[at] == '"' && !(separator == '\t' && BareQuotes.isBare(lines, at))) {
            readQuoted();
        } else {
            int end = unquotedEnd();
            Limits.checkField(end - at, "a field");
            int trimmed = end;
            for (int padding = paddingBefore(trimmed); padding > 0; padding = paddingBefore(trimmed)) {
                trimmed -= padding;
            }
            append(at, trimmed);
            at = end;
        }
        reserve(1);
        bytes[length++] = '\n';
        if (++size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
        }
        starts[size] = length;
    }

    /** NetworkX writes an edge's attributes in braces, and a tuple as a vertex in parentheses, both unquoted. */
    private int unquotedEnd() {
        byte[] line = lines.bytes;
        if (size >= 2 && line[at] == '{') {
            return lines.end;
        }
        int end = at;
        if (separator == BLANKS && line[at] == '(' && unclosedLine != lines.number()) {
            while (end < lines.end && line[end] != ')') {
                end++;
            }
            if (end == lines.end) {
                unclosedLine = lines.number();
                end = at;
            }
        }
        while (end < lines.end && line[end] != separator && !(separator == BLANKS && line[end] == '\t')) {
            end++;
        }
        return end;
    }

    private void readQuoted() throws IOException {
        long opened = lines.number();
        int from = ++at;
        while (lines.bytes[at] != '"' || lines.bytes[at + 1] == '"') {
            if (at == lines.end) {
                append(from, at + lines.endingLength());
                Limits.checkQuoted(length - starts[size], opened);
                if (spelling != null) {
                    spelling.endLine();
                }
                if (!lines.next()) {
                    throw new BadInput(opened, "a quote is never closed");
                }
                at = lines.start;
                from = at;
            } else if (lines.bytes[at++] == '"') {
                append(from, at);
                from = ++at;
            }
        }
        Limits.checkQuoted((long) length - starts[size] + at - from, opened);
        append(from, at++);
        int closed = at;
        skipPadding();
        if (at < lines.end && (separator == BLANKS ? at == closed : lines.bytes[at] != separator)) {
            throw new BadInput(opened, "text follows a closing quote; a quote inside quotes is written twice");
        }
    }

    /** Padding is blanks and control bytes, no-break spaces, and the byte-order marks that joined files hold. */
    private void skipPadding() {
        byte[] line = lines.bytes;
        while (at < lines.end) {
            if (isBlank(line[at])) {
                at++;
            } else if (line[at] == (byte) 0xC2 && line[at + 1] == (byte) 0xA0) {
                at += 2;
            } else if (line[at] == (byte) 0xEF && line[at + 1] == (byte) 0xBB && line[at + 2] == (byte) 0xBF) {
                at += 3;
            } else {
                return;
            }
        }
    }

    private int paddingBefore(int end) {
        if (end > at && isBlank(lines.bytes[end - 1])) {
            return 1;
        }
        return end - at >= 2 && lines.bytes[end - 2] == (byte) 0xC2 && lines.bytes[end - 1] == (byte) 0xA0 ? 2 : 0;
    }

    private boolean isBlank(byte value) {
        return value > 0 && value <= ' ' && (value != separator || separator == BLANKS);
    }

    private void append(int from, int to) {
        reserve(to - from);
        System.arraycopy(lines.bytes, from, bytes, length, to - from);
        length += to - from;
    }

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length + more, length + length / 2));
        }
    }
}
