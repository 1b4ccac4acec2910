package org.spanforest.cli.output;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.io.Labels;
import org.spanforest.io.read.VertexAttributes;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.CellTable;
import org.spanforest.text.Escapes;
import org.spanforest.text.Listing;

/** Cells about the vertices, from a table or from the nodes of a graph. */
final class VertexTable {
    private static final int NAMES_SHOWN = 3;

    final String source;
    private final CellTable table;

    /** Each vertex's row, or -1. */
    private final int[] rows;

    /** Row i is about vertex i. */
    VertexTable(String source, CellTable table) {
        this(source, table, IntStream.range(0, table.rows().size()).toArray());
    }

    private VertexTable(String source, CellTable table, int[] rows) {
        this.source = source;
        this.table = table;
        this.rows = rows;
    }

    static VertexTable ofNodes(VertexAttributes attributes, Labels labels) {
        List<String> names = attributes.nodes.values().stream()
                .flatMap(node -> node.keySet().stream())
                .distinct()
                .toList();
        List<List<String>> cells = IntStream.range(0, labels.size())
                .mapToObj(vertex -> attributes.nodes.getOrDefault(labels.get(vertex), Map.of()))
                .<List<String>>map(node -> new AbstractList<>() {
                    @Override
                    public String get(int column) {
                        return node.getOrDefault(names.get(column), "");
                    }

                    @Override
                    public int size() {
                        return names.size();
                    }
                })
                .toList();
        return new VertexTable("the graph's nodes", new CellTable(names, cells, List.of()));
    }

    /** Matches the rows to the vertices by name, and reports both that find no match. */
    static VertexTable matched(
            String source, CellTable table, @Nullable String nameColumn, Labels labels, Console console) {
        int column = nameColumn == null
                ? bestColumn(source, table, labels)
                : new VertexTable(source, table).require("--vertex-column", nameColumn);
        int[] rows = new int[labels.size()];
        Arrays.fill(rows, -1);
        List<String> strays = new ArrayList<>();
        List<String> names = table.cells(column);
        for (int row = 0; row < names.size(); row++) {
            OptionalInt vertex = CellTable.vertexOf(names.get(row), labels);
            if (vertex.isEmpty()) {
                strays.add(names.get(row));
            } else if (rows[vertex.getAsInt()] >= 0) {
                throw Exit.usage(source + ": two rows are about the vertex " + Escapes.excerpt(names.get(row)));
            } else {
                rows[vertex.getAsInt()] = row;
            }
        }
        if (strays.size() == names.size()) {
            throw Exit.usage(source + ": no row names a vertex, such as " + Escapes.excerpt(labels.unique(0))
                    + "; the first row must be a header");
        }
        console.note("note: " + source + ": " + (names.size() - strays.size()) + " rows were matched by "
                + Escapes.excerpt(table.names().get(column)));
        report(console, source + ": rows that name no vertex", strays);
        report(
                console,
                source + ": vertices that have no row",
                IntStream.range(0, rows.length)
                        .filter(vertex -> rows[vertex] < 0)
                        .mapToObj(labels::unique)
                        .toList());
        return new VertexTable(source, table, rows);
    }

    List<String> names() {
        return table.names();
    }

    OptionalInt column(String name) {
        return table.column(name);
    }

    int require(String option, String name) {
        return column(name)
                .orElseThrow(() -> Exit.usage(option + " " + Escapes.excerpt(name) + " is not among the columns of "
                        + source + ", " + Escapes.excerpt(String.join(",", names()))));
    }

    /** Returns a cell for each vertex, which is empty if it has no row. */
    List<String> cells(int column) {
        return Arrays.stream(rows)
                .mapToObj(row -> row < 0 ? "" : table.rows().get(row).get(column))
                .toList();
    }

    /** Reads two columns as coordinates. A vertex that lacks one has no place. */
    PointLocations locations(List<Integer> columns, boolean areDegrees, Labels labels) {
        double[] coordinates = new double[2 * rows.length];
        List<List<String>> cells = columns.stream().map(this::cells).toList();
        for (int vertex = 0; vertex < rows.length; vertex++) {
            List<String> pair = List.of(cells.get(0).get(vertex), cells.get(1).get(vertex));
            boolean isMissing = pair.stream().anyMatch(WeightText::isMissing);
            for (int axis = 0; axis < 2; axis++) {
                coordinates[2 * vertex + axis] = isMissing
                        ? Double.NaN
                        : CellTable.numberOf(pair.get(axis)).orElse(Double.NaN);
            }
            String fault = isMissing
                    ? null
                    : PointSpace.fault(
                            coordinates, 2 * vertex, 2, areDegrees ? Measure.GREAT_CIRCLE : Measure.EUCLIDEAN);
            if (fault != null) {
                throw Exit.usage(source + ": " + Escapes.excerpt(labels.unique(vertex)) + " lies at "
                        + Escapes.excerpt(String.join(" ", pair)) + ", but " + fault.replace("NaN", "no number"));
            }
        }
        return new PointLocations(coordinates, 2, areDegrees);
    }

    /** Two columns that match equally many, but differently, could both be meant. */
    private static int bestColumn(String source, CellTable table, Labels labels) {
        long[] matches = IntStream.range(0, table.names().size())
                .mapToLong(column -> table.cells(column).stream()
                        .flatMapToInt(cell -> CellTable.vertexOf(cell, labels).stream())
                        .distinct()
                        .count())
                .toArray();
        long most = Arrays.stream(matches).max().orElseThrow(() -> Exit.usage(source + ": it is empty"));
        int[] best = IntStream.range(0, matches.length)
                .filter(column -> matches[column] == most)
                .toArray();
        for (int rival : best) {
            if (most > 0 && !table.cells(rival).equals(table.cells(best[0]))) {
                throw Exit.usage(source + ": both "
                        + Escapes.excerpt(table.names().get(best[0])) + " and "
                        + Escapes.excerpt(table.names().get(rival)) + " could name the vertices; give --vertex-column");
            }
        }
        return best[0];
    }

    private static void report(Console console, String what, List<String> names) {
        if (!names.isEmpty()) {
            console.note("warning: " + what + ": " + Listing.ofNames(names, NAMES_SHOWN));
        }
    }
}
