package org.spanforest.io.table.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Option;
import org.spanforest.text.Escapes;

/** Reads a list such as {@code x,y}, {@code 1-4}, {@code 3-} or {@code e0-e63}. */
public final class ColumnList {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(-(\\d{0,9}))?");

    /** A run of columns, counted from 1. */
    private record Span(int first, int last) {}

    private ColumnList() {}

    /** Returns the items that are neither numbers nor ranges. */
    public static List<String> names(String list) {
        return items(list).stream()
                .filter(item -> !RANGE.matcher(item).matches())
                .toList();
    }

    /** Returns whether a row has a name that a list gives, alone or as the end of a range. */
    static boolean hasNameOf(String list, List<String> row) {
        ToIntFunction<String> columns = ColumnNames.index(row);
        return names(list).stream()
                .anyMatch(item -> !spansOf(item, columns, row.size()).isEmpty());
    }

    /** Returns the columns, from 0. */
    public static List<Integer> resolve(Option option, String list, List<String> names, int width) {
        ToIntFunction<String> index = ColumnNames.index(names);
        Set<Integer> columns = new LinkedHashSet<>();
        for (String item : items(list)) {
            List<Span> spans = spansOf(item, index, width);
            if (spans.size() > 1) {
                throw new BadInput(
                        0,
                        "",
                        option,
                        " " + Escapes.excerpt(item)
                                + " could be more than one range of names; give the columns' numbers");
            }
            int first = spans.isEmpty() ? 0 : spans.get(0).first();
            int last = spans.isEmpty() ? 0 : spans.get(0).last();
            if (first < 1 || last < first || last > width) {
                throw new BadInput(
                        0,
                        "",
                        option,
                        " " + Escapes.excerpt(item) + " is not among the table's " + width + " columns"
                                + (names.isEmpty() ? "" : ", " + Escapes.excerpt(String.join(",", names))));
            }
            for (int column = first; column <= last; column++) {
                if (!columns.add(column - 1)) {
                    throw new BadInput(0, "", option, " has column " + column + " twice");
                }
            }
        }
        return List.copyOf(columns);
    }

    /** Returns the text of a list of these columns, with a range for each run of neighbours, such as {@code 1-3,7}. */
    static String of(List<Integer> columns) {
        StringJoiner list = new StringJoiner(",");
        for (int start = 0, end = 1; start < columns.size(); start = end++) {
            while (end < columns.size() && columns.get(end) == columns.get(end - 1) + 1) {
                end++;
            }
            list.add((columns.get(start) + 1) + (end - start > 1 ? "-" + (columns.get(end - 1) + 1) : ""));
        }
        return list.toString();
    }

    /** Returns what an item can mean. A column's own name wins over a range, since a name may hold a dash. */
    private static List<Span> spansOf(String item, ToIntFunction<String> index, int width) {
        Matcher range = RANGE.matcher(item);
        if (range.matches()) {
            int first = Integer.parseInt(range.group(1));
            return List.of(new Span(
                    first,
                    range.group(2) == null
                            ? first
                            : range.group(3).isEmpty() ? width : Integer.parseInt(range.group(3))));
        }
        int named = index.applyAsInt(item) + 1;
        if (named > 0) {
            return List.of(new Span(named, named));
        }
        List<Span> spans = new ArrayList<>();
        for (int dash = item.indexOf('-', 1); dash > 0; dash = item.indexOf('-', dash + 1)) {
            int first = index.applyAsInt(item.substring(0, dash)) + 1;
            int last = dash == item.length() - 1 ? width : index.applyAsInt(item.substring(dash + 1)) + 1;
            if (first > 0 && last > 0) {
                spans.add(new Span(first, last));
            }
        }
        return spans;
    }

    private static List<String> items(String list) {
        return Arrays.stream(list.split(",", -1)).map(String::strip).toList();
    }
}
