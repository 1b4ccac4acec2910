package org.spanforest.io.table.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.text.Escapes;
import org.spanforest.text.TextTable;

/** Shows a table's first rows under the roles that their columns were given. */
final class TablePreview {
    private static final int ROWS = 5;
    private static final int COLUMNS = 8;
    private static final int DESCRIBED_COLUMNS = 60;
    private static final int CELL = 18;

    private TablePreview() {}

    /** With {@code described}, a list of what each column holds follows. */
    static List<String> of(TableHead head, IntFunction<String> roles, boolean described) {
        List<SampleRow> rows = head.data().subList(0, Math.min(ROWS, head.data().size()));
        int width =
                rows.stream().mapToInt(SampleRow::filled).reduce(head.names().size(), Math::max);
        if (width == 0) {
            return List.of();
        }
        // A wide table shows the columns that have roles, and fills up with the first of the others.
        List<Integer> shown = IntStream.range(0, width)
                .boxed()
                .sorted(Comparator.comparing(
                        column -> column > 0 && roles.apply(column).isEmpty()))
                .limit(COLUMNS)
                .sorted()
                .toList();
        List<List<String>> table = new ArrayList<>();
        table.add(line(
                "line",
                shown,
                column -> (column + 1) + (roles.apply(column).isEmpty() ? "" : ": " + roles.apply(column))));
        if (!head.names().isEmpty()) {
            table.add(line(
                    "",
                    shown,
                    column -> column < head.names().size() ? head.names().get(column) : ""));
        }
        rows.forEach(row -> table.add(line(Long.toString(row.line()), shown, row::get)));
        int hidden = width - COLUMNS;
        String more = hidden > 0 ? "and " + hidden + (hidden == 1 ? " more column\n" : " more columns\n") : "";
        return (TextTable.render(table, COLUMNS + 1) + more + (described ? "\n" + describe(head, roles) : ""))
                .lines()
                .toList();
    }

    private static String describe(TableHead head, IntFunction<String> roles) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of(
                "column", "name", "role", "holds, in the first " + head.data().size() + " rows"));
        for (int column = 0; column < Math.min(DESCRIBED_COLUMNS, head.width()); column++) {
            ColumnProfile profile = new ColumnProfile(head, column);
            table.add(
                    List.of(Integer.toString(column + 1), cut(profile.name), roles.apply(column), profile.describe()));
        }
        return TextTable.render(table, 4);
    }

    private static List<String> line(String start, List<Integer> columns, IntFunction<String> cells) {
        return Stream.concat(Stream.of(start), columns.stream().map(column -> cut(cells.apply(column))))
                .toList();
    }

    private static String cut(String cell) {
        return Escapes.oneLine(cell.length() > CELL ? cell.substring(0, CELL - 3) + "..." : cell);
    }
}
