package org.spanforest.text;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Lines up columns for a terminal. */
public final class TextTable {
    private TextTable() {}

    /** The first {@code textColumns} are aligned left, and the rest right. */
    public static String render(List<List<String>> rows, int textColumns) {
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        StringBuilder table = new StringBuilder();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.add(column < textColumns ? row.get(column) + padding : padding + row.get(column));
            }
            table.append(line.toString().stripTrailing()).append('\n');
        }
        return table.toString();
    }
}
