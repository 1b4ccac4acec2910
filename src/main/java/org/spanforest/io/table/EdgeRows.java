package org.spanforest.io.table;

import java.io.IOException;
import java.util.List;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.bytes.Limits;
import org.spanforest.io.edges.ColumnNames;
import org.spanforest.io.edges.ReadOptions;
import org.spanforest.io.edges.WeightChoice;
import org.spanforest.io.scan.Lines;
import org.spanforest.io.scan.Row;
import org.spanforest.io.scan.WeightText;

/** A cursor over the rows of a table that are edges. */
final class EdgeRows {
    final Row row;

    private final Lines lines;
    private final TableLayout layout;
    private final TableHead head;
    private final Columns columns;
    private final ReadOptions options;

    EdgeRows(Lines lines, TableLayout layout, ReadOptions options) {
        this.lines = lines;
        this.layout = layout;
        this.options = options;
        head = layout.head();
        columns = layout.columns();
        row = new Row(lines, layout.sample().separator(), Limits.FIELDS);
    }

    /** Leaves the header, if there is one, in the row. */
    void skipHead() throws IOException {
        while (lines.number() < layout.lastHeadLine() && lines.next()) {
            // Splitting takes in all the lines of a quoted name.
            if (!TableSample.startsWithCommentMark(lines)) {
                row.split();
            }
        }
    }

    boolean next() throws IOException {
        while (lines.next()) {
            if ((TableSample.startsWithCommentMark(lines)
                            ? isEdgeDespiteMark()
                            : !row.split().isBlank())
                    && !repeatsHeader()) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the row is the header again, as in files that were joined. */
    private boolean repeatsHeader() {
        List<String> names = head.names();
        return head.lastLine() > 0
                && row.size() == names.size()
                && row.text(columns.source()).equals(names.get(columns.source()))
                && !WeightText.isNumber(names.get(columns.source()))
                && row.texts().equals(names);
    }

    private boolean fitsColumns(Row split) {
        if (columns.weight() == WeightChoice.NONE) {
            return split.filledSize() == columns.width();
        }
        return split.size() == columns.width() && WeightText.isNumber(split.text(columns.weight()));
    }

    /** A label may start with a comment's mark, as a hashtag does. Such a line is neither dropped nor taken unasked. */
    private boolean isEdgeDespiteMark() throws IOException {
        String text = lines.text().stripLeading();
        boolean prose = text.length() < 2 || !Character.isLetterOrDigit(text.charAt(1)) || text.contains("\"");
        if (prose || (layout.hasIntegerEnds() && columns.source() * columns.target() == 0)) {
            return false;
        }
        if (!fitsColumns(row.split()) || ColumnNames.areRecognised(row.texts(), options)) {
            return false;
        }
        String mark = text.substring(0, 1);
        boolean marksLabels = row.text(columns.target()).startsWith(mark)
                || head.data().stream()
                        .anyMatch(data -> data.get(columns.target()).startsWith(mark));
        boolean strictCsv = head.lastLine() > 0
                && !head.names().isEmpty()
                && layout.sample().separator() != Row.BLANKS;
        if (strictCsv || (marksLabels && !head.data().isEmpty())) {
            return true;
        }
        throw new BadInput("the line could be a comment or an edge; put a space after " + mark
                + " for a comment, or quotes around the vertex");
    }
}
