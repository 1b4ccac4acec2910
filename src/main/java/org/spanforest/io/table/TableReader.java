package org.spanforest.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.format.AttributedEdges;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.scan.Decimal;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.PlainRows;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.io.table.infer.ColumnRoles;
import org.spanforest.io.table.infer.TableKind;
import org.spanforest.io.table.infer.WeightChoice;

/** Reads edge lists, CSV and TSV. */
public final class TableReader {
    private final Lines lines;
    private final EdgeCollector collector;
    private final TableKind.Edges table;
    private final ColumnRoles columns;
    private final TableRows rows;
    private final Row row;
    private final TableVertices vertices;
    private final List<PlainRows.Role> roles = new ArrayList<>();
    private final @Nullable AttributedEdges attributed;
    private final Decimal number = new Decimal('.');

    public static Content read(TableKind.Edges table, Lines lines, EdgeCollector collector) throws IOException {
        return new TableReader(lines, collector, table).readRows();
    }

    private TableReader(Lines lines, EdgeCollector collector, TableKind.Edges table) {
        this.lines = lines;
        this.collector = collector;
        this.table = table;
        columns = table.roles();
        rows = table.rows(lines, new ReadContext(collector.options, collector.findings, collector.vertices));
        row = rows.row;
        vertices = new TableVertices(table, lines, collector);
        attributed = table.hasDictionaries() ? new AttributedEdges(collector) : null;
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
        return table.watched().contains(column) ? PlainRows.Role.NO_NUMBER : PlainRows.Role.OTHER;
    }

    private Content readRows() throws IOException {
        table.counts().declare(collector, lines);
        if (collector.options.is(Option.BIPARTITE, true) && !table.counts().isKonect()) {
            collector.splitSides();
        }
        collector.resolveNamesWith(vertices);
        char decimalMark = columns.weight() == WeightChoice.NONE ? '.' : useWeightColumn();
        noteDirection();
        rows.skipHead();
        for (boolean first = true; rows.next(); first = false) {
            try {
                addRow();
            } catch (BadInput fault) {
                throw StrayRows.explain(fault, row, table, first, collector.options);
            }
            // With a malformed quote in the sample, the estimate of the size is skipped, so that the user is told of
            // the quote and not of the heap.
            if (first && attributed == null && !table.head().sample().isBroken()) {
                collector.startPlainRows(lines, shape(decimalMark));
            }
            collector.addPlainRows(lines);
        }
        if (attributed != null) {
            attributed.finish();
        }
        if (table.pointSigns() != null) {
            table.pointSigns()
                    .check(collector.vertices.size(), collector.seen(), collector.options, collector.findings);
        }
        table.counts().finish(collector);
        String weight =
                columns.weight() == WeightChoice.NONE ? null : ColumnNames.describe(columns.names(), columns.weight());
        return new Content.EdgeTable(
                table.head().sample().format(), columns, attributed == null ? weight : attributed.weight());
    }

    private PlainRows shape(char decimalMark) {
        char separator = table.head().sample().separator();
        if (table.counts().isKonect()) {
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
        if (ColumnNames.describe(columns.names(), columns.weight()).equalsIgnoreCase("cost")
                && ColumnNames.indexOf(columns.names(), "reverse_cost") >= 0
                && !collector.options.has(Option.NO_EDGE)) {
            collector.ifNegative(() -> collector.findings.guessBetween(
                    "a negative cost was taken as a weight, but in pgRouting it means no edge",
                    Option.NO_EDGE.to(Option.NONE),
                    Option.NO_EDGE.to(-1)));
        }
        char mark = collector.weights.adoptMark(
                table.head().cells(List.of(columns.weight())), columns.separator(), collector.findings);
        return mark == columns.separator() ? '\0' : mark;
    }

    /** Notes that the graph is directed, if the file declares it as SNAP, KONECT and Gephi do. */
    private void noteDirection() {
        int type = ColumnNames.indexOf(columns.names(), "type");
        for (String comment : table.head().sample().comments()) {
            if (comment.startsWith("Directed") || comment.startsWith("asym ")) {
                collector.noteDirected();
            }
        }
        if (type >= 0
                && table.head().data().stream().anyMatch(data -> data.get(type).equalsIgnoreCase("directed"))) {
            collector.noteDirected();
        }
    }

    private void addRow() {
        boolean konect = table.counts().isKonect();
        if (row.filledSize() > columns.width() && !konect) {
            throw new BadInput("the row has " + row.filledSize() + " fields, but the "
                    + (columns.names().isEmpty() ? "others have " : "header has ") + columns.width()
                    + "; put quotes around a field that holds the separator");
        }
        int source = konect
                ? collector.source(row.integer(columns.source(), "the source"))
                : vertices.vertex(row, columns.source(), false);
        int target = konect
                ? collector.target(row.integer(columns.target(), "the target"))
                : vertices.vertex(row, columns.target(), true);
        if (attributed != null) {
            attributed.add(source, target, PythonDict.parse(row.text(2)));
        } else if (columns.weight() != WeightChoice.NONE) {
            refuseLateWeight();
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
                    : columns.weight() == WeightChoice.NONE && !collector.options.has(Option.WEIGHT);
            if (watched && row.scan(column, number)) {
                throw new BadInput(
                        "column " + (column + 1) + " has a number here, but not in the first rows; give ",
                        Option.WEIGHT.to(column + 1),
                        ", or ",
                        columns.weightAdvice(columns.weight()));
            }
        }
    }
}
