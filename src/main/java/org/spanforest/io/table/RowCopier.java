package org.spanforest.io.table;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.RowSelection;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.RawRow;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.infer.ColumnRoles;
import org.spanforest.io.table.infer.TableKind;
import org.spanforest.io.table.layout.TableSample;
import org.spanforest.text.Escapes;

/** Writes a table's header and some of its rows as they stand. */
public final class RowCopier {
    private RowCopier() {}

    public static Content copy(TableKind.Edges table, Lines lines, ReadContext context, RowSelection selection)
            throws IOException {
        TableSample sample = table.head().sample();
        ColumnRoles columns = table.roles();
        Content content = new Content.EdgeTable(sample.format(), columns, null);
        if (sample.rows().isEmpty()) {
            return content;
        }
        TableRows rows = table.rows(lines, context);
        boolean hasGuards = table.hasGuards(context.options());
        RawRow spelling = rows.row.keepRaw();
        boolean guarding = selection.guards(sample.separator() != Row.BLANKS);
        IntPredicate guarded = field -> guarding
                && needsGuard(rows.row.text(field), field == columns.source() || field == columns.target(), hasGuards);
        String ending = endingOf(lines);
        rows.skipHead();
        if (selection.begin("" + sample.separator() + columns.width() + columns.names() + columns.source() + ","
                + columns.target())) {
            if (table.counts().isKonect()) {
                selection.write("% " + sample.comments().get(0) + ending);
            }
            if (table.head().hasHeaderRow()) {
                selection.write(spelling.text(guarded) + ending);
            } else if (!columns.names().isEmpty()) {
                selection.write(commentOf(columns.names(), sample.separator(), guarding) + ending);
            }
        }
        while (rows.next()) {
            if (selection.takesNext()) {
                selection.write(spelling.text(guarded) + ending);
            }
        }
        return content;
    }

    /**
     * Returns whether a cell needs a leading apostrophe, so that a spreadsheet does not run it. A number needs none,
     * nor does a cell that has one.
     */
    static boolean needsGuard(String cell, boolean end, boolean hasGuards) {
        if (!Escapes.isFormulaOrGuarded(cell)) {
            return false;
        }
        if (cell.startsWith("'")) {
            return end && !hasGuards;
        }
        return end || !(WeightText.isNumber(cell) || cell.equals("-"));
    }

    static String commentOf(List<String> names, char separator, boolean guarding) {
        return names.stream()
                .map(name -> guarding && Escapes.isFormulaOrGuarded(name) ? "'" + name : name)
                .collect(Collectors.joining(String.valueOf(separator), "# ", ""));
    }

    static String endingOf(Lines lines) throws IOException {
        Lines preview = lines.preview();
        return preview.next() && preview.endingLength() == 2 ? "\r\n" : "\n";
    }
}
