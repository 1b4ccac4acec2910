package org.spanforest.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import org.spanforest.io.tasks.OrderedTasks;

/** Growing UTF-8 text. It takes numbers and bytes without making strings of them. Not thread-safe. */
public final class TextBuffer {
    private static final int LONGEST_NUMBER = 20;
    private static final int SHORT_DECIMALS = 7;
    private static final int ROWS_PER_BATCH = 1 << 13;

    /** Prints one row. Several threads call it at once. */
    public interface RowPrinter {
        void print(TextBuffer text, int row);
    }

    private byte[] bytes = new byte[1 << 12];
    private int size;

    /** Writes rows in order, while the common pool prints the next ones. */
    public static void writeRows(OutputStream out, int rows, RowPrinter printer) throws IOException {
        OrderedTasks<TextBuffer> ahead = new OrderedTasks<>();
        int next = 0;
        while (next < rows || ahead.size() > 0) {
            while (next < rows && ahead.size() <= 2 * ForkJoinPool.getCommonPoolParallelism() + 1) {
                int from = next;
                int to = from + Math.min(ROWS_PER_BATCH, rows - from);
                ahead.add(() -> print(from, to, printer), rows > ROWS_PER_BATCH);
                next = to;
            }
            ahead.take().drainTo(out);
        }
    }

    public int size() {
        return size;
    }

    public TextBuffer append(char ascii) {
        reserve(1);
        bytes[size++] = (byte) ascii;
        return this;
    }

    public TextBuffer append(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        return append(encoded, 0, encoded.length);
    }

    public TextBuffer append(byte[] text, int from, int length) {
        reserve(length);
        for (int index = 0; index < length; index++) {
            bytes[size + index] = text[from + index];
        }
        size += length;
        return this;
    }

    public TextBuffer append(long number) {
        if (number < 0 || number > Integer.MAX_VALUE) {
            return append(Long.toString(number));
        }
        int digits = 1;
        for (long bound = 10; bound <= number; bound *= 10) {
            digits++;
        }
        return appendDigits(number, digits);
    }

    /**
     * Appends what {@link Double#toString} gives. That method is slow, and so is left to the numbers with many
     * decimals.
     */
    public TextBuffer append(double number) {
        long scale = 10;
        for (int decimals = 1; number >= 1e-3 && number < 1e7 && decimals <= SHORT_DECIMALS; decimals++, scale *= 10) {
            long scaled = (long) (number * (double) scale + 0.5);
            if ((double) scaled / (double) scale == number) {
                return append(scaled / scale).append('.').appendDigits(scaled % scale, decimals);
            }
        }
        return append(Double.toString(number));
    }

    public void drainTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
        size = 0;
    }

    private static TextBuffer print(int from, int to, RowPrinter printer) {
        TextBuffer text = new TextBuffer();
        text.reserve((to - from) * 2 * LONGEST_NUMBER);
        for (int row = from; row < to; row++) {
            printer.print(text, row);
        }
        return text;
    }

    /** The number must fit an int. A multiplication divides by ten, since a quick compiler would not. */
    private TextBuffer appendDigits(long number, int digits) {
        reserve(digits);
        long rest = number;
        for (int at = size + digits - 1; at >= size; at--) {
            long tenth = (rest * 0xCCCCCCCDL) >>> 35;
            bytes[at] = (byte) ('0' + rest - 10 * tenth);
            rest = tenth;
        }
        size += digits;
        return this;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * size));
        }
    }
}
