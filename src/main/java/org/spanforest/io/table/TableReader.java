package org.spanforest.io.table;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.edges.AttributedEdges;
import org.spanforest.io.edges.ColumnNames;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.WeightChoice;
import org.spanforest.io.scan.Decimal;
import org.spanforest.io.scan.IntegerIds;
import org.spanforest.io.scan.Lines;
import org.spanforest.io.scan.PlainRows;
import org.spanforest.io.scan.Row;
import org.spanforest.io.scan.WeightText;

/** Reads edge lists, CSV and TSV. */
public final class TableReader {
    private final Lines lines;
    private final EdgeCollector collector;
    private final TableSample sample;
    private final TableCounts counts;
    private final TableHead head;
    private final Columns columns;
    private final Row row;
    private final boolean integerEnds;
    private final @Nullable AttributedEdges attributed;
    private final Decimal id = new Decimal('.');

    /** Returns the name of the format that the table turned out to have. */
    public static String read(Lines lines, EdgeCollector collector) throws IOException {
        TableSample sample = Separators.sample(lines, collector.options);
        boolean guessing = collector.options.format == null && collector.options.source == null;
        if (guessing && sample.commentedNames(collector.options).isEmpty() && !startsWithNames(sample, collector)) {
            Lookalikes.refuseMatrix(sample);
        }
        TableReader reader = new TableReader(lines, collector, sample);
        if (guessing && reader.columns.guessedEnds()) {
            Lookalikes.refuseOddEnds(reader.head.data(), reader.columns.source(), reader.columns.target());
        }
        reader.readRows();
        if (sample.separator() == Row.BLANKS) {
            return "edges";
        }
        return sample.separator() == '\t' ? "tsv" : "csv";
    }

    private static boolean startsWithNames(TableSample sample, EdgeCollector collector) {
        return !sample.rows().isEmpty()
                && ColumnNames.areRecognised(sample.rows().get(0).fields(), collector.options);
    }

    private TableReader(Lines lines, EdgeCollector collector, TableSample sample) throws IOException {
        this.lines = lines;
        this.collector = collector;
        this.sample = sample;
        row = new Row(lines, sample.separator());
        counts = new TableCounts(sample, lines, collector);
        List<SampleRow> rows =
                sample.rows().subList(counts.rows(), sample.rows().size());
        boolean countsAreHeader = counts.isKonect() || (counts.rows() > 0 && collector.options.header != null);
        head = countsAreHeader ? new TableHead(0, List.of(), rows) : TableHead.find(sample, rows, collector);
        if (head.names().isEmpty() && TableSample.mostly(head.data(), SampleRow::hasAttributes)) {
            attributed = new AttributedEdges(collector);
            columns = new Columns(List.of(), 0, 1, WeightChoice.NONE, 3, true);
        } else {
            attributed = null;
            columns = Columns.choose(head, collector.options);
        }
        integerEnds = TableSample.mostly(
                head.data(), data -> data.isNumber(columns.source()) && data.isNumber(columns.target()));
    }

    private void readRows() throws IOException {
        collector.useEnds(columns.describe(columns.source()), columns.describe(columns.target()));
        char decimalMark = columns.weight() == WeightChoice.NONE ? '.' : useWeightColumn();
        long lastHeadLine = Math.max(
                head.lastLine(),
                counts.rows() == 0 ? 0 : sample.rows().get(counts.rows() - 1).line());
        while (lines.number() < lastHeadLine && lines.next()) {
            // Splitting takes in all the lines of a quoted name.
            if (!TableSample.startsWithCommentMark(lines)) {
                row.split();
            }
        }
        boolean started = false;
        while (lines.next()) {
            if (TableSample.startsWithCommentMark(lines)
                    ? isEdgeDespiteMark()
                    : !row.split().isBlank()) {
                addRow();
                if (!started && attributed == null) {
                    started = true;
                    collector.startPlainRows(
                            lines,
                            new PlainRows(
                                    (char) 0,
                                    sample.separator(),
                                    decimalMark,
                                    columns.width(),
                                    columns.source(),
                                    columns.target(),
                                    columns.weight()));
                }
            }
            collector.addPlainRows(lines);
        }
        if (attributed != null) {
            attributed.finish();
        }
        counts.finish();
    }

    /** Returns the decimal mark. */
    private char useWeightColumn() {
        collector.useWeight(columns.describe(columns.weight()));
        for (SampleRow data : head.data()) {
            if (WeightText.showsDecimalComma(data.get(columns.weight()), sample.separator())) {
                collector.weights.useDecimalComma();
                collector.note("the weights have decimal commas");
                return sample.separator() == ',' ? '\0' : ',';
            }
        }
        return '.';
    }

    private void addRow() {
        if (row.filledSize() > columns.width() && !counts.isKonect()) {
            throw new BadInput("the row has " + row.filledSize() + " fields, but the "
                    + (head.names().isEmpty() ? "others have " : "header has ") + columns.width()
                    + "; put quotes around a field that holds the separator");
        }
        if (repeatsHeader()) {
            return;
        }
        int source = counts.isKonect()
                ? collector.source(row.integer(columns.source(), "the source"))
                : vertex(columns.source(), "source");
        int target = counts.isKonect()
                ? collector.target(row.integer(columns.target(), "the target"))
                : vertex(columns.target(), "target");
        if (attributed != null) {
            attributed.add(source, target, PythonDict.parse(row.text(2)));
        } else if (columns.weight() != WeightChoice.NONE) {
            collector.add(source, target, row, columns.weight());
        } else {
            refuseLateWeight();
            collector.addUnweighted(source, target);
        }
    }

    /** A column that the sample showed empty. */
    private void refuseLateWeight() {
        for (int column = 0; column < row.size() && collector.options.weight == null && row.size() > 2; column++) {
            boolean free = column != columns.source() && column != columns.target() && row.scan(column, id);
            if (free
                    && (head.names().isEmpty()
                            || !ColumnNames.isSerial(head.names().get(column)))) {
                throw new BadInput(
                        "column " + (column + 1) + " has a number here, but not in the first rows; give --weight "
                                + (column + 1) + ", or --weight none");
            }
        }
    }

    /** As it does in files that were joined. */
    private boolean repeatsHeader() {
        List<String> names = head.names();
        return head.lastLine() > 0
                && row.size() == names.size()
                && !row.scan(row.size() - 1, id)
                && row.text(row.size() - 1).equals(names.get(names.size() - 1))
                && row.texts().equals(names);
    }

    private int vertex(int column, String end) {
        if (row.isEmpty(column)) {
            throw new BadInput("the " + end + " is missing: an edge needs two vertices");
        }
        String label = row.text(column);
        OptionalLong value = IntegerIds.canonical(label);
        if (value.isPresent()) {
            return collector.source(value.getAsLong());
        }
        value = collector.options.literalIds ? value : IntegerIds.valueOf(label);
        if (value.isEmpty()) {
            return collector.vertices.text(label);
        }
        collector.ids().check(value.getAsLong());
        return collector.vertices.integer(value.getAsLong(), label);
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
        if (prose || integerEnds || columns.source() != 0) {
            return false;
        }
        if (!fitsColumns(row.split()) || ColumnNames.areRecognised(row.texts(), collector.options)) {
            return false;
        }
        String mark = text.substring(0, 1);
        boolean marksLabels = row.text(columns.target()).startsWith(mark)
                || head.data().stream()
                        .anyMatch(data -> data.get(columns.target()).startsWith(mark));
        boolean strictCsv = head.lastLine() > 0 && !head.names().isEmpty() && sample.separator() != Row.BLANKS;
        if (strictCsv || (marksLabels && !head.data().isEmpty())) {
            return true;
        }
        throw new BadInput("the line could be a comment or an edge; put a space after " + mark
                + " for a comment, or quotes around the vertex");
    }
}
