package org.spanforest.io.table;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Metric;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.io.table.infer.PointLabels;
import org.spanforest.io.table.infer.TableKind;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.text.Escapes;

/** Reads a table with a point in each row. */
public final class PointReader {
    private final DistancesFile file;
    private final Lines lines;
    private final TableKind.Points table;
    private final Measure measure;
    private final TableRows rows;
    private final Row row;
    private final double[] point;
    private final double[] sums;

    /** Where cells are only compared, each text gets a number. */
    private final Map<String, Double> codes = new HashMap<>();

    private final Long2LongHashMap shortCodes = new Long2LongHashMap(-1);
    private final PointFilter filter;

    private PointReader(TableKind.Points table, Lines lines, ReadContext context, Map<String, Double> knownCodes) {
        this.table = table;
        TableHead head = table.head();
        file = new DistancesFile(context, head.sample().format());
        measure = Measure.of(table.metric());
        rows = PointTable.rows(table, lines, context);
        row = rows.row;
        this.lines = lines;
        filter = new PointFilter(file.options, file.findings, table.metric());
        (measure == Measure.HAMMING ? codes : filter.profiles().numbersByAllele).putAll(knownCodes);
        point = new double[table.coordinates().size()];
        sums = new double[point.length];
    }

    /** Texts that have a number in {@code knownCodes} keep it. */
    static Content read(TableKind.Points table, Lines lines, ReadContext context, Map<String, Double> knownCodes)
            throws IOException {
        return new PointReader(table, lines, context, knownCodes).readRows();
    }

    private Content readRows() throws IOException {
        TableHead head = table.head();
        char mark = measure.comparesOnly()
                ? '.'
                : file.numbers.adoptMark(
                        head.cells(table.coordinates()), head.sample().separator(), file.findings);
        DoubleStream.Builder coordinates = DoubleStream.builder();
        PointLabels labels = PointLabels.of(table, file.options.get(Option.LABEL));
        int width = head.width();
        long filledRows = 0;
        long emptyRows = 0;
        for (rows.skipHead(); rows.next(); ) {
            if (row.filledSize() > width) {
                throw new BadInput("the row has " + row.filledSize() + " fields, but the table has " + width
                        + "; put quotes around a field that holds the separator");
            }
            emptyRows = rows.emptyRows();
            long number = ++filledRows + emptyRows;
            if (readPoint()
                    && filter.keeps(point, 0, point.length, this::faultOfRow, () -> labels.nameOf(row::text, number))) {
                refuseTotals(filter.kept());
                for (double coordinate : point) {
                    coordinates.add(coordinate);
                }
                labels.add(row::text, number);
            }
        }
        long skipped = filter.finish(otherOrder()) + emptyRows;
        double[] points = coordinates.build().toArray();
        filter.warnOfRadians();
        reportEmptyRows(emptyRows);
        warnOfCounts(points);
        warnIfHammingMayBeAlleles();
        labels.finish(file);
        List<String> names = table.coordinates().stream()
                .map(column -> ColumnNames.describe(head.names(), column))
                .toList();
        Content.Items items = file.finishPoints(
                points,
                point.length,
                measure,
                table.isGeographic() && !measure.comparesOnly(),
                table.metric() + " distance over "
                        + (names.size() > 4 ? names.size() + " columns" : String.join(", ", names)),
                skipped);
        return items.from(new PointTable(
                table,
                labels.rowNumbers(),
                labels.column(),
                mark,
                measure == Measure.HAMMING ? codes : filter.profiles().numbersByAllele));
    }

    private BadInput faultOfRow(String cause) {
        return new BadInput(lines.number(), cause);
    }

    /** Returns the advice to take the longitude for the latitude, or null if names say which is which. */
    private @Nullable Message otherOrder() {
        List<Integer> columns = table.coordinates();
        return columns.size() != 2 || table.hasNamedLatitude()
                ? null
                : Option.POINTS.to((columns.get(1) + 1) + "," + (columns.get(0) + 1));
    }

    /**
     * A row of separators keeps its number, so that a result can be joined to the table. Spreadsheets end with some.
     */
    private void reportEmptyRows(long beforeLastPoint) {
        if (rows.emptyRows() == 0) {
            return;
        }
        String report = "line " + rows.firstEmptyLine()
                + (rows.emptyRows() == 1 ? " has" : " and " + (rows.emptyRows() - 1) + " more have")
                + " only empty cells, and so no point";
        if (beforeLastPoint == 0 || file.options.is(Option.SKIP_MISSING, true)) {
            file.findings.note(report);
        } else {
            file.findings.warn(
                    report + "; the other rows keep their numbers; delete such rows, or give ",
                    Option.SKIP_MISSING.to(true));
        }
    }

    /**
     * Warns if the first point could be a line of counts. Many files start with the number of points and of dimensions,
     * and in two dimensions that line looks like a point.
     */
    private void warnOfCounts(double[] points) {
        if (point.length == 2
                && points[0] == filter.kept() - 1
                && points[1] == 2
                && table.head().lastLine() == 0
                && !file.options.has(Option.HEADER)) {
            file.findings.warn(
                    "the first row was taken as a point, but could count the points and their dimensions; give ",
                    Option.HEADER.to(true),
                    " if it does, or else ",
                    Option.HEADER.to(false));
        }
    }

    /**
     * Warns if hamming is used on what look like allele numbers with zeros. There a zero means no call, and should not
     * count as a difference.
     */
    private void warnIfHammingMayBeAlleles() {
        boolean zeros = codes.containsKey("0")
                && codes.keySet().stream()
                        .anyMatch(cell -> IntegerIds.canonical(cell).orElse(0) > 2);
        if (measure == Measure.HAMMING && (zeros || codes.keySet().stream().anyMatch(AlleleCalls::isCode))) {
            file.findings.guess(
                    "cells such as 0, -, NA and LNF were compared as text; if they mean no call, give ",
                    Option.METRIC.to(Metric.ALLELES));
        }
    }

    /** Refuses a last row of totals, which would otherwise be read as a point far from the others. */
    private void refuseTotals(long number) {
        boolean sumsUp = number > 2;
        for (int axis = 0; axis < point.length; axis++) {
            sumsUp &= Math.abs(point[axis] - sums[axis]) <= 1e-3 * Math.abs(sums[axis]);
            sums[axis] += point[axis];
        }
        if (sumsUp && row.texts().stream().anyMatch(StrayRows::isTotal)) {
            throw new BadInput("this is a totals row, not a point; delete it, or start it with '# '");
        }
    }

    /** Returns false if a coordinate is missing. */
    private boolean readPoint() {
        for (int axis = 0; axis < point.length; axis++) {
            int column = table.coordinates().get(axis);
            point[axis] = measure.comparesOnly() ? codeOf(column) : file.number(row, column, "the coordinate");
            if (Double.isNaN(point[axis])) {
                filter.reject(faultOfRow("the coordinate in "
                        + Escapes.excerpt(ColumnNames.describe(table.head().names(), column)) + " is missing"));
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the number that stands for a cell's text. Short cells are looked up by their bytes, which saves making a
     * string.
     */
    private double codeOf(int column) {
        if (row.isEmpty(column) || row.end(column) - row.start(column) >= Long.BYTES) {
            return codes.computeIfAbsent(row.text(column), this::newCode);
        }
        long key = 1;
        for (int at = row.start(column); at < row.end(column); at++) {
            key = (key << Byte.SIZE) | (row.bytes()[at] & 0xFF);
        }
        long code = shortCodes.get(key);
        if (code < 0) {
            code = codes.computeIfAbsent(row.text(column), this::newCode).longValue();
            shortCodes.put(key, code);
        }
        return (double) code;
    }

    private double newCode(String cell) {
        if (measure == Measure.HAMMING) {
            return cell.isEmpty() ? Double.NaN : codes.size();
        }
        return filter.profiles().numberOf(cell);
    }
}
