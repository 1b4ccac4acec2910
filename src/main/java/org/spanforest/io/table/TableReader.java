package org.spanforest.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.edges.AttributedEdges;
import org.spanforest.io.edges.ColumnNames;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.WeightChoice;
import org.spanforest.io.scan.Decimal;
import org.spanforest.io.scan.Lines;
import org.spanforest.io.scan.PlainRows;
import org.spanforest.io.scan.Row;
import org.spanforest.io.scan.WeightText;

/** Reads edge lists, CSV and TSV. */
public final class TableReader {
    private final Lines lines;
    private final EdgeCollector collector;
    private final TableLayout layout;
    private final Columns columns;
    private final EdgeRows rows;
    private final Row row;
    private final TableVertices vertices;
    private final List<PlainRows.Role> roles = new ArrayList<>();
    private final @Nullable AttributedEdges attributed;
    private final Decimal number = new Decimal('.');

    public static void read(TableSample sample, Lines lines, EdgeCollector collector) throws IOException {
        new TableReader(lines, collector, TableLayout.of(sample, lines, collector)).readRows();
    }

    private TableReader(Lines lines, EdgeCollector collector, TableLayout layout) {
        this.lines = lines;
        this.collector = collector;
        this.layout = layout;
        columns = layout.columns();
        rows = new EdgeRows(lines, layout, collector.options);
        row = rows.row;
        vertices = new TableVertices(layout, lines, collector);
        attributed = layout.hasDictionaries() ? new AttributedEdges(collector) : null;
        for (int column = 0; column < columns.width(); column++) {
            roles.add(roleOf(column));
        }
    }

    private PlainRows.Role roleOf(int column) {
        if (column == columns.source() || column == columns.target()) {
            return column == columns.source() ? PlainRows.Role.SOURCE : PlainRows.Role.TARGET;
        }
        if (column == columns.weight()) {
            return PlainRows.Role.WEIGHT;
        }
        boolean watched = columns.weight() == WeightChoice.NONE
                && collector.options.weight == null
                && (columns.names().isEmpty()
                        || !ColumnNames.isSerial(columns.names().get(column)))
                && layout.head().data().stream().noneMatch(data -> data.isNumber(column));
        return watched ? PlainRows.Role.NO_NUMBER : PlainRows.Role.OTHER;
    }

    private void readRows() throws IOException {
        collector.useEnds(columns.describe(columns.source()), columns.describe(columns.target()));
        collector.resolveNamesWith(vertices);
        char decimalMark = columns.weight() == WeightChoice.NONE ? '.' : useWeightColumn();
        noteDirection();
        rows.skipHead();
        for (boolean first = true; rows.next(); first = false) {
            try {
                addRow();
            } catch (BadInput fault) {
                throw StrayRows.explain(fault, row, layout, first);
            }
            // A file that will be refused for its quotes should not be refused for its size first.
            if (first && attributed == null && !layout.sample().isBroken()) {
                collector.startPlainRows(lines, shape(decimalMark));
            }
            collector.addPlainRows(lines);
        }
        if (attributed != null) {
            attributed.finish();
        }
        layout.counts().finish();
    }

    private PlainRows shape(char decimalMark) {
        char separator = layout.sample().separator();
        if (layout.counts().isKonect()) {
            return PlainRows.integers(separator, decimalMark, roles);
        }
        return PlainRows.table(
                separator,
                decimalMark,
                roles,
                columns.names().isEmpty() ? "" : columns.names().get(columns.source()));
    }

    /** Returns the decimal mark. */
    private char useWeightColumn() {
        String name = columns.describe(columns.weight());
        collector.useWeight(name);
        if (name.equalsIgnoreCase("cost") && ColumnNames.indexOf(columns.names(), "reverse_cost") >= 0) {
            collector.noteIfNegative("a negative cost was taken as a weight, but in pgRouting it means no edge");
        }
        char separator = layout.sample().separator();
        for (SampleRow data : layout.head().data()) {
            if (WeightText.showsDecimalComma(data.get(columns.weight()), separator)) {
                collector.weights.useDecimalComma();
                collector.note("the weights have decimal commas");
                return separator == ',' ? '\0' : ',';
            }
        }
        return '.';
    }

    /** Notes that the graph is directed, if the file declares it as SNAP, KONECT and Gephi do. */
    private void noteDirection() {
        int type = ColumnNames.indexOf(columns.names(), "type");
        for (String comment : layout.sample().comments()) {
            if (comment.startsWith("Directed") || comment.startsWith("asym ")) {
                collector.noteDirected();
            }
        }
        if (type >= 0
                && layout.head().data().stream().anyMatch(data -> data.get(type).equalsIgnoreCase("directed"))) {
            collector.noteDirected();
        }
    }

    private void addRow() {
        boolean konect = layout.counts().isKonect();
        if (row.filledSize() > columns.width() && !konect) {
            throw new BadInput("the row has " + row.filledSize() + " fields, but the "
                    + (columns.names().isEmpty() ? "others have " : "header has ") + columns.width()
                    + "; put quotes around a field that holds the separator");
        }
        int source = konect
                ? collector.source(row.integer(columns.source(), "the source"))
                : vertices.vertex(row, columns.source(), "source");
        int target = konect
                ? collector.target(row.integer(columns.target(), "the target"))
                : vertices.vertex(row, columns.target(), "target");
        if (attributed != null) {
            attributed.add(source, target, PythonDict.parse(row.text(2)));
        } else if (columns.weight() != WeightChoice.NONE) {
            collector.add(source, target, row, columns.weight());
        } else {
            refuseLateWeight();
            collector.addUnweighted(source, target);
        }
    }

    private void refuseLateWeight() {
        for (int column = 0; column < row.size(); column++) {
            boolean watched = column < roles.size()
                    ? roles.get(column) == PlainRows.Role.NO_NUMBER
                    : collector.options.weight == null;
            if (watched && row.scan(column, number)) {
                throw new BadInput(
                        "column " + (column + 1) + " has a number here, but not in the first rows; give --weight "
                                + (column + 1) + ", or --weight none");
            }
        }
    }
}
