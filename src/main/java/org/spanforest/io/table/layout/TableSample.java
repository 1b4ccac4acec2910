package org.spanforest.io.table.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.spanforest.io.Format;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.table.infer.ColumnNames;

/**
 * A table's first rows, split at one separator. Every guess about the table is made from these.
 *
 * @param comments those before the first row, without their marks
 * @param isComplete whether the file has no further row
 * @param isBroken whether the next row cannot be split
 */
public record TableSample(
        char separator, List<String> comments, List<SampleRow> rows, boolean isComplete, boolean isBroken) {
    public static final int ROWS = 200;

    private static final int BYTES = 1 << 18;

    public static TableSample take(Lines lines, char separator) throws IOException {
        Lines preview = lines.preview();
        Row row = new Row(preview, separator, Limits.FIELDS);
        List<String> comments = new ArrayList<>();
        List<SampleRow> rows = new ArrayList<>();
        try {
            while (rows.size() < ROWS && (rows.size() < 8 || preview.previewed() < BYTES)) {
                if (!preview.next()) {
                    return new TableSample(separator, comments, rows, true, false);
                }
                long line = preview.number();
                if (!startsWithCommentMark(preview)) {
                    if (!row.split().isBlank()) {
                        rows.add(new SampleRow(line, row.texts(), row.isFirstQuoted()));
                    }
                } else if (rows.isEmpty()) {
                    comments.add(withoutMark(preview.text()));
                }
            }
        } catch (BadInput malformed) {
            if (row.size() == Limits.FIELDS && separator != Row.BLANKS) {
                throw malformed.at(preview.number());
            }
            // Either this is not the separator, or the reader will come to this line and say what is wrong.
            return new TableSample(separator, comments, rows, false, true);
        }
        return new TableSample(separator, comments, rows, false, false);
    }

    /** Returns a comment's words, as if it were a row. */
    public List<String> split(String comment) {
        return Arrays.stream(comment.split(
                        separator == Row.BLANKS ? "[\\s,]+" : Pattern.quote(String.valueOf(separator)), -1))
                .map(String::strip)
                .toList();
    }

    public static boolean startsWithCommentMark(Lines lines) {
        int first = lines.firstByte();
        return first == '#'
                || first == '%'
                || (first == '/' && lines.text().stripLeading().startsWith("//"));
    }

    /** Returns the most common number of fields; of equally common ones, the highest. */
    public static int usualWidth(List<SampleRow> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (SampleRow row : rows) {
            int width = row.fields().size();
            int count = counts.getOrDefault(width, 0) + 1;
            counts.put(width, count);
            int lead = count - counts.getOrDefault(usual, 0);
            usual = lead > 0 || (lead == 0 && width > usual) ? width : usual;
        }
        return usual;
    }

    /**
     * Returns whether at least half of the last sampled rows pass a test. The first rows are left out, since they may
     * be titles.
     */
    boolean mostly(Predicate<SampleRow> test) {
        return mostly(rows, test);
    }

    public static boolean mostly(List<SampleRow> rows, Predicate<SampleRow> test) {
        List<SampleRow> later = rows.subList(Math.max(rows.size() / 2, rows.size() - 20), rows.size());
        int passed = 0;
        for (SampleRow row : later) {
            passed += test.test(row) ? 1 : 0;
        }
        return passed > 0 && 2 * passed >= later.size();
    }

    public Format format() {
        return separator == Row.BLANKS ? Format.EDGE_LIST : separator == '\t' ? Format.TSV : Format.CSV;
    }

    /** Returns whether the first row, or a comment above it, has the usual names for the ends of edges. */
    public boolean hasEndNames(ReadOptions options) {
        return !commentedNames(options).isEmpty()
                || (!rows.isEmpty() && ColumnNames.areRecognised(rows.get(0).fields(), options));
    }

    /** Returns the column names in the last comment that has any, as SNAP and NumPy write them, or an empty list. */
    List<String> commentedNames(ReadOptions options) {
        for (List<String> names : lastComments()) {
            if ((rows.isEmpty() || names.size() == usualWidth(rows)) && ColumnNames.areRecognised(names, options)) {
                return names;
            }
        }
        return List.of();
    }

    /** Returns the words of the few comments just above the rows, from the last one up. */
    List<List<String>> lastComments() {
        List<List<String>> last = new ArrayList<>();
        for (int index = comments.size() - 1; index >= Math.max(0, comments.size() - 5); index--) {
            last.add(split(comments.get(index)));
        }
        return last;
    }

    public static String withoutMark(String comment) {
        String text = comment.strip();
        int start = 0;
        while (start < text.length() && "#%/".indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        return text.substring(start).strip();
    }
}
