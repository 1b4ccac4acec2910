package org.spanforest.io.table;

import java.io.IOException;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.spanforest.common.text.Escapes;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.RowSelection;
import org.spanforest.io.scan.Lines;
import org.spanforest.io.scan.RawRow;
import org.spanforest.io.scan.Row;
import org.spanforest.io.scan.WeightText;

/** Writes a table's header and some of its rows as they stand. */
public final class RowCopier {
    private RowCopier() {}

    public static void copy(Lines lines, EdgeCollector collector, RowSelection selection) throws IOException {
        TableSample sample = Separators.sample(lines, collector.options);
        if (sample.rows().isEmpty()) {
            return;
        }
        TableLayout layout = TableLayout.of(sample, lines, collector);
        Columns columns = layout.columns();
        EdgeRows rows = new EdgeRows(lines, layout, collector.options);
        RawRow spelling = rows.row.keepRaw();
        boolean guarding = selection.guards(sample.separator() != Row.BLANKS);
        IntPredicate guarded = field -> guarding
                && needsGuard(rows.row.text(field), field == columns.source() || field == columns.target(), layout);
        String ending = endingOf(lines);
        rows.skipHead();
        if (selection.begin(sample.formatName() + sample.separator() + columns)) {
            if (layout.counts().isKonect()) {
                selection.out.write("% " + sample.comments().get(0) + ending);
            }
            if (layout.head().lastLine() > 0 && !columns.names().isEmpty()) {
                selection.out.write(spelling.text(guarded) + ending);
            } else if (!columns.names().isEmpty()) {
                selection.out.write("# "
                        + columns.names().stream()
                                .map(name -> guarding && Escapes.isFormulaOrGuarded(name) ? "'" + name : name)
                                .collect(Collectors.joining(String.valueOf(sample.separator())))
                        + ending);
            }
        }
        while (rows.next()) {
            if (selection.takesNext()) {
                selection.out.write(spelling.text(guarded) + ending);
            }
        }
    }

    /** An apostrophe that is a guard already is enough, and a number is no formula. */
    private static boolean needsGuard(String cell, boolean end, TableLayout layout) {
        if (!Escapes.isFormulaOrGuarded(cell)) {
            return false;
        }
        if (cell.startsWith("'")) {
            return end && !layout.hasGuards();
        }
        return end || !(WeightText.isNumber(cell) || cell.equals("-"));
    }

    private static String endingOf(Lines lines) throws IOException {
        Lines preview = lines.preview();
        return preview.next() && preview.endingLength() == 2 ? "\r\n" : "\n";
    }
}
