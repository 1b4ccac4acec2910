package org.spanforest.io.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Space;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.table.infer.MatrixSigns;
import org.spanforest.io.table.infer.PointAdvice;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.text.Escapes;

/** Works out whether some rows are a square or a triangle, and with or without labels and a diagonal. */
final class MatrixShape {
    private final DistancesFile file;
    private final TableHead head;
    private final List<String> header;
    private final List<MatrixRow> rows;

    /** The size that the first line declared, or -1. */
    private final long count;

    /** Whether blanks separate the cells, so that a label of several words is several cells. */
    private final boolean blanks;

    private final List<String> labels = new ArrayList<>();
    private boolean labelled;

    MatrixShape(
            DistancesFile file, TableHead head, List<String> header, List<MatrixRow> rows, long count, boolean blanks) {
        this.file = file;
        this.head = head;
        this.header = header;
        this.rows = rows;
        this.count = count;
        this.blanks = blanks;
        labelled = rows.stream().anyMatch(row -> row.words() > 0)
                || (!header.isEmpty() && header.get(0).isEmpty());
    }

    static BadInput notSquare(String why, TableHead head, ReadOptions options) {
        return new BadInput(
                0,
                "this looks like a matrix, but has " + why + "; if its rows are points, give ",
                new PointAdvice(head).options(options),
                options.ifEdgesAreWanted("; if they are edges, give ", Option.FORMAT.to("edges")));
    }

    Content finish() {
        refuseTotals();
        int last = rows.size() - 1;
        int growth = rows.get(last).size()
                - rows.get(last).words()
                - rows.get(0).size()
                + rows.get(0).words();
        return last > 0 && 2 * Math.abs(growth) > last ? finishTriangle(growth > 0) : finishSquare();
    }

    /** Refuses a last row or column of sums, which would otherwise be read as one more item. */
    private void refuseTotals() {
        String lastRow = rows.get(rows.size() - 1).lead().get(0);
        String lastColumn = header.isEmpty() ? "" : header.get(header.size() - 1);
        for (String name : List.of(lastRow, lastColumn)) {
            // pandas calls its margins All.
            if (StrayRows.isTotal(name)
                    || (name.equals("All")
                            && lastRow.equals(lastColumn)
                            && sumsUp(rows.get(0).cells()))) {
                throw new BadInput(
                        0, Escapes.excerpt(name) + " is a row or a column of totals, not an item; delete it");
            }
        }
    }

    private static boolean sumsUp(double[] cells) {
        double sum = Arrays.stream(cells, 1, Math.max(1, cells.length - 1))
                .filter(cell -> !Double.isNaN(cell))
                .sum();
        return MatrixSigns.areNear(sum, cells[cells.length - 1]);
    }

    private Content finishSquare() {
        int size = rows.size();
        labelled |= rows.stream().anyMatch(row -> row.filled() == size + 1) && (count >= 0 || !header.isEmpty());
        double[][] square = new double[size][];
        for (int index = 0; index < size; index++) {
            MatrixRow row = rows.get(index);
            if (!blanks && row.filled() > size + (labelled ? 1 : 0)) {
                throw notSquare("more columns than rows", head, file.options);
            }
            square[index] = entries(index, blanks ? row.size() - size : labelled ? 1 : 0, size);
        }
        List<String> names = header.subList(Math.max(0, header.size() - size), header.size());
        boolean named = labelled && !Collections.disjoint(names, new HashSet<>(labels));
        square = named ? inRowOrder(square, names) : square;
        MatrixEntries entries = new MatrixEntries(file, square.length, square, MatrixSpace.Layout.SQUARE);
        if (count < 0 && !named) {
            entries.checkSquare(() -> new PointAdvice(head).options(file.options));
        }
        return finish(entries, square.length, names);
    }

    /**
     * Reorders the columns to match the rows, by their names. R's triangles have no row for the first item and no
     * column for the last, so the missing item is added.
     */
    private double[][] inRowOrder(double[][] square, List<String> names) {
        Map<String, Integer> items = new HashMap<>();
        labels.forEach(label -> items.putIfAbsent(label, items.size()));
        if (items.size() < labels.size()
                || IntStream.range(0, names.size())
                        .allMatch(column -> items.getOrDefault(names.get(column), column) == column)) {
            return square;
        }
        List<String> extra =
                names.stream().filter(name -> !items.containsKey(name)).toList();
        if (extra.size() > 1 || names.size() < square.length || new HashSet<>(names).size() < names.size()) {
            throw new BadInput(0, "the matrix's columns and rows do not have the same names");
        }
        int shift = extra.equals(names.subList(0, 1)) ? 1 : 0;
        labels.addAll(shift == 1 ? 0 : labels.size(), extra);
        IntStream.range(0, labels.size()).forEach(item -> items.put(labels.get(item), item));
        int[] columns =
                names.stream().mapToInt(name -> requireNonNull(items.get(name))).toArray();
        double[][] ordered = new double[labels.size()][labels.size()];
        Arrays.stream(ordered).forEach(row -> Arrays.fill(row, Double.NaN));
        for (int row = 0; row < square.length; row++) {
            for (int column = 0; column < columns.length; column++) {
                ordered[row + shift][columns[column]] = square[row][column];
            }
        }
        return ordered;
    }

    private Content finishTriangle(boolean lower) {
        int last = rows.size() - 1;
        MatrixRow tip = rows.get(lower ? 0 : last);
        refuseAdjacencyList();
        boolean diagonal = tip.size() > tip.words() && hasDiagonal(lower);
        labelled |= count == rows.size() && (!diagonal || tip.size() == 2);
        // A triangle without a diagonal has one row without entries. A file has that row only if it holds a label.
        boolean lacksRow = !diagonal && count != rows.size() && tip.size() > (labelled ? Math.max(1, tip.words()) : 0);
        return takeTriangle(lower, diagonal, lacksRow);
    }

    private Content takeTriangle(boolean lower, boolean diagonal, boolean lacksRow) {
        int size = rows.size() + (lacksRow ? 1 : 0);
        int shift = lacksRow && lower ? 1 : 0;
        double[][] triangle = new double[size][0];
        for (int index = 0; index < rows.size(); index++) {
            int length = lower ? index + shift : size - 1 - index;
            int stored = length + (diagonal ? 1 : 0);
            double[] entries = entries(index, rows.get(index).size() - stored, stored);
            triangle[index + shift] =
                    lower ? Arrays.copyOf(entries, length) : Arrays.copyOfRange(entries, stored - length, stored);
        }
        if (labelled && lacksRow) {
            labelAbsentRow(lower ? 0 : labels.size());
        }
        file.findings.note("the matrix is a" + (lower ? " lower" : "n upper") + " triangle "
                + (diagonal ? "with" : "without") + " its diagonal");
        return finish(entriesOfTriangle(triangle, lower, diagonal), size, header);
    }

    private MatrixEntries entriesOfTriangle(double[][] triangle, boolean lower, boolean hadDiagonal) {
        MatrixEntries entries = new MatrixEntries(
                file, triangle.length, triangle, lower ? MatrixSpace.Layout.LOWER : MatrixSpace.Layout.UPPER);
        if (hadDiagonal && diagonalCells(lower).allMatch(entry -> MatrixSigns.areNear(entry, 1))) {
            entries.setOnesOnDiagonal();
        }
        return entries;
    }

    /** Labels the item whose row is absent from a triangle without a diagonal. Only the header can name it. */
    private void labelAbsentRow(int item) {
        String label = header.stream()
                .filter(name -> !name.isEmpty() && !labels.contains(name))
                .reduce((earlier, later) -> later)
                .orElse("");
        if (label.isEmpty()) {
            file.findings.guess("the triangle was taken to have no diagonal, so one item has no label;"
                    + " add a row with that label alone");
        }
        labels.add(item, label);
    }

    /**
     * Returns whether the triangle includes its diagonal. It does if the cells there are all 0, all 1, all missing, or
     * greater than the other entries.
     */
    private boolean hasDiagonal(boolean lower) {
        double[] diagonalCells = diagonalCells(lower).distinct().toArray();
        DoubleSummaryStatistics entries = rows.stream()
                .flatMapToDouble(
                        row -> Arrays.stream(row.cells(), Math.max(row.words(), count >= 0 ? 1 : 0), row.size()))
                .filter(entry -> !Double.isNaN(entry))
                .summaryStatistics();
        if (diagonalCells.length > 1) {
            return isRoundedDiagonal(diagonalCells, entries);
        }
        boolean namesOneMore = header.stream()
                        .anyMatch(name -> !name.isEmpty()
                                && rows.stream()
                                        .noneMatch(row -> row.lead().get(0).equals(name)))
                && header.size() == rows.size();
        return diagonalCells[0] == 0
                || diagonalCells[0] == 1
                || !Double.isFinite(diagonalCells[0])
                || (diagonalCells[0] == entries.getMax() && diagonalCells[0] > entries.getMin() && !namesOneMore);
    }

    /** Returns the last cell of each row of a lower triangle, or the first of an upper one. */
    private DoubleStream diagonalCells(boolean lower) {
        return IntStream.range(0, rows.size()).mapToDouble(index -> {
            MatrixRow row = rows.get(index);
            return row.cells()[Math.max(0, row.size() - (lower ? 1 : rows.size() - index))];
        });
    }

    /** Returns whether some cells are all 0 or all 1 but for rounding, while the other entries are far apart. */
    private static boolean isRoundedDiagonal(double[] cells, DoubleSummaryStatistics entries) {
        return entries.getMax() - entries.getMin() > 1000 * Space.ROUNDING
                && IntStream.of(0, 1)
                        .anyMatch(
                                even -> Arrays.stream(cells).allMatch(cell -> Math.abs(cell - even) <= Space.ROUNDING));
    }

    /** Refuses the adjacency list of a complete graph, whose rows form a triangle too. */
    private void refuseAdjacencyList() {
        Set<Double> firsts = rows.stream().map(row -> row.cells()[0]).collect(Collectors.toSet());
        if (!labelled
                && !file.options.is(Option.FORMAT, "matrix")
                && firsts.size() == rows.size()
                && rows.stream()
                                .flatMapToDouble(row -> Arrays.stream(row.cells()))
                                .distinct()
                                .count()
                        <= rows.size() + 1) {
            throw new BadInput(
                    0,
                    "this could be a triangular matrix or an adjacency list; give ",
                    Option.FORMAT.to("matrix"),
                    " if it is a matrix");
        }
    }

    /** Returns a row's entries, and takes its label. The last cell of all is the diagonal's, and may be left out. */
    private double[] entries(int index, int start, int length) {
        MatrixRow row = rows.get(index);
        int least = labelled ? 1 : 0;
        if (start < least
                || (start > least && !(blanks && labelled))
                || row.size() < start + length - (index == rows.size() - 1 ? 1 : 0)) {
            throw new BadInput(
                    row.line(), "this row of the matrix has " + (row.size() - least) + " entries, not " + length);
        }
        labels.add(row.label(start));
        double[] entries = Arrays.copyOfRange(row.cells(), start, start + length);
        Arrays.fill(entries, Math.min(length, row.size() - start), length, Double.NaN);
        return entries;
    }

    private Content finish(MatrixEntries entries, int size, List<String> names) {
        List<String> chosen = labelled ? labels : names;
        if (chosen.size() == size) {
            IntStream.range(0, size).forEach(item -> file.label(chosen.get(item), item + 1L));
        } else {
            file.labelByNumber(size);
        }
        if (count >= 0 && count != size) {
            throw new BadInput(0, "the matrix has " + size + " rows, not the " + count + " declared");
        }
        boolean isPhylip = count >= 0 && labelled;
        if (isPhylip) {
            entries.setZerosAreEdges(-1);
        }
        return entries.finish();
    }
}
