package org.spanforest.io.table;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spanforest.io.SourceRows;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.RowSelection;
import org.spanforest.io.read.scan.RawRow;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.text.Escapes;

/** Writes every row of a table of points as it stands, with further cells at its end. */
public final class PointRowCopier {
    private final PointTable table;
    private final TableHead head;
    private final List<SourceRows.Column> columns;
    private final RowSelection out;
    private final char separator;
    private final boolean guarding;

    /** Of {@code out}, it uses only the writing and the guard. */
    public PointRowCopier(PointTable table, List<SourceRows.Column> columns, RowSelection out) {
        this.table = table;
        this.columns = columns;
        this.out = out;
        head = table.kind().head();
        separator = head.sample().separator();
        guarding = out.guards(separator != Row.BLANKS);
    }

    public Content copy(FileStart file) throws IOException {
        String ending = RowCopier.endingOf(file.lines());
        TableRows rows = PointTable.rows(table.kind(), file.lines(), file.context());
        RawRow spelling = rows.row.keepRaw();
        rows.skipHead();
        if (!head.names().isEmpty()) {
            out.write((head.isCommented()
                            ? RowCopier.commentOf(head.names(), separator, guarding)
                            : text(rows.row, spelling))
                    + names()
                    + ending);
        }
        long written = 0;
        long filled = 0;
        int point = 0;
        for (boolean more = true; more; ) {
            more = rows.next();
            for (; written < filled + rows.emptyRows(); written++) {
                out.write(missing(head.width() - 1 + columns.size()) + ending);
            }
            if (more) {
                filled++;
                written++;
                boolean isPoint = point < table.rowNumbers().length && table.rowNumbers()[point] == written;
                out.write(text(rows.row, spelling)
                        + missing(head.width() - rows.row.size())
                        + (isPoint ? cells(point++) : missing(columns.size()))
                        + ending);
            }
        }
        return new Content.Edges(null);
    }

    /** Returns a row without the empty cells that it has beyond the table's width. */
    private String text(Row row, RawRow spelling) {
        String text = spelling.text(field -> guarding && RowCopier.needsGuard(row.text(field), false, false));
        int end = text.length();
        for (int field = head.width(); field < row.size(); field++) {
            end = text.lastIndexOf(separator, end - 1);
        }
        return text.substring(0, end);
    }

    /** A name that the table has already gets a prefix. */
    private String names() {
        Set<String> taken = new HashSet<>(head.names());
        StringBuilder text = new StringBuilder();
        for (SourceRows.Column column : columns) {
            String name = column.name();
            while (!taken.add(name)) {
                name = "new_" + name;
            }
            text.append(separator).append(guarding ? Escapes.cell(name) : Escapes.field(name));
        }
        return text.toString();
    }

    private String cells(int point) {
        StringBuilder text = new StringBuilder();
        char mark = table.decimalMark() == ',' && separator != ',' ? ',' : '.';
        columns.forEach(column -> text.append(separator)
                .append(column.values().apply(point).toString().replace('.', mark)));
        return text.toString();
    }

    /** Between blanks, an empty cell would be no cell. */
    private String missing(int cells) {
        return (separator == Row.BLANKS ? " NA" : String.valueOf(separator)).repeat(Math.max(0, cells));
    }
}
