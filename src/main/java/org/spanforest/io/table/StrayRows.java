package org.spanforest.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.infer.ColumnRoles;
import org.spanforest.io.table.infer.TableKind;
import org.spanforest.io.table.infer.WeightChoice;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableSample;
import org.spanforest.text.Escapes;

/** Recognises rows that are not edges, but are often left in a table: totals, units and Markdown. */
public final class StrayRows {
    private static final Set<String> TOTALS =
            Set.of("total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt");
    private static final int LONGEST_TOTAL = 12;

    private StrayRows() {}

    /**
     * Returns whether a name could be a word such as "total", by its first two bytes. This quick test rules out most
     * names.
     */
    public static boolean couldBeTotal(byte first, byte second, int length) {
        int start = (first | 0x20) << Byte.SIZE | (second | 0x20);
        return length <= LONGEST_TOTAL
                && (start == ('t' << Byte.SIZE | 'o')
                        || start == ('s' << Byte.SIZE | 'u')
                        || start >> Byte.SIZE == 'g');
    }

    public static void checkVertex(String name, TableKind.Edges table, Findings findings) {
        if (isTotal(name)) {
            if (table.hasIntegerEnds()) {
                throw totals();
            }
            findings.guess(Escapes.excerpt(name) + " was taken as a vertex; if its row is a totals row, delete it");
        } else if (TableRows.isSpreadsheetError(name)) {
            findings.guess(
                    name + " was taken as one vertex wherever it stands; if it is a spreadsheet's error, mend it");
        }
    }

    /**
     * Returns a better error for a row that could not be read as an edge, if the row is of a known kind; otherwise the
     * given error.
     */
    public static BadInput explain(BadInput fault, Row row, TableKind.Edges table, boolean first, ReadOptions options) {
        if (fault.isTooLarge()) {
            return fault;
        }
        ColumnRoles columns = table.roles();
        String weight = columns.weight() == WeightChoice.NONE ? "" : row.text(columns.weight());
        boolean noEnds =
                IntStream.of(columns.source(), columns.target()).allMatch(end -> isNoVertex(row.text(end), table));
        if (isFence(row.text(0))) {
            return new BadInput("this is a Markdown fence, not an edge; delete it");
        }
        if (startsASection(row, table)) {
            return fault.adding("; if the rows above are nodes, and a section of edges starts here, delete them");
        }
        if (first && noEnds && isUnit(weight, columns)) {
            return new BadInput("this is a units row, not an edge; delete it, or start it with '# '");
        }
        boolean isTotal = isTotalsRow(row, columns, noEnds && WeightText.isNumber(weight));
        // Totals stand below other rows.
        if (isTotal && !(first && columns.names().isEmpty())) {
            return totals();
        }
        BadInput explained = isTotal || hasOtherLayout(row, table) ? unknownLayout(row, columns) : fault;
        return first ? table.head().withHeaderAdvice(explained, options) : explained;
    }

    private static boolean isUnit(String weight, ColumnRoles columns) {
        return !columns.names().isEmpty() && !weight.isEmpty() && !WeightText.isNumber(weight);
    }

    private static boolean isTotalsRow(Row row, ColumnRoles columns, boolean hasOnlyAWeight) {
        return row.texts().stream().anyMatch(StrayRows::isTotal) || (hasOnlyAWeight && row.size() == columns.width());
    }

    /**
     * Returns whether a row belongs to another layout, and is not just an edge with a mistake. It must differ from the
     * table in width, and one of these must hold: its ends are of another kind, it is a longer row of numbers, or the
     * table starts or ends with several short rows.
     */
    private static boolean hasOtherLayout(Row row, TableKind.Edges table) {
        ColumnRoles columns = table.roles();
        List<SampleRow> data = table.head().data();
        if (row.size() == columns.width()) {
            return false;
        }
        for (int end : List.of(columns.source(), columns.target())) {
            if (!row.isEmpty(end)
                    && WeightText.isNumber(row.text(end)) != TableSample.mostly(data, other -> other.isNumber(end))) {
                return true;
            }
        }
        if (row.size() > columns.width()) {
            return columns.separator() == Row.BLANKS && row.texts().stream().allMatch(WeightText::isNumber);
        }
        IntPredicate isShort = index -> data.get(index).fields().size() < columns.width();
        long atTop = IntStream.range(0, data.size()).takeWhile(isShort).count();
        long atBottom = IntStream.range(0, data.size())
                .map(index -> data.size() - 1 - index)
                .takeWhile(isShort)
                .count();
        return columns.names().isEmpty() && (atTop > 1 || atBottom > 1);
    }

    private static BadInput unknownLayout(Row row, ColumnRoles columns) {
        return BadInput.ambiguous(
                BadInput.CURRENT_LINE,
                "the layout is not recognised: " + Escapes.excerpt(String.join("" + columns.separator(), row.texts()))
                        + " is not like the rows of " + columns.width() + " fields that were taken as edges");
    }

    /** Returns whether a count or a heading stands alone below rows that each start with another id. */
    private static boolean startsASection(Row row, TableKind.Edges table) {
        List<String> firsts = table.head().cells(List.of(0));
        return row.filledSize() == 1
                && row.text(0).matches("(?i)\\d+|\\W*(edges|arcs|links)\\W*")
                && !table.hasIntegerEnds()
                && Set.copyOf(firsts).size() == firsts.size();
    }

    private static boolean isNoVertex(String text, TableKind.Edges table) {
        return WeightText.isMissing(text)
                || text.matches("(?i)[(\\[].*[)\\]]|-+|units?|text|string|id|name")
                || (table.hasIntegerEnds() && !WeightText.isNumber(text));
    }

    public static boolean isTotal(String text) {
        return TOTALS.contains(text.toLowerCase(Locale.ROOT).replace(":", ""));
    }

    public static boolean isFence(String text) {
        return text.startsWith("```") || text.startsWith("~~~");
    }

    private static BadInput totals() {
        return new BadInput("this is a totals row, not an edge; delete it, or start it with '# '");
    }
}
