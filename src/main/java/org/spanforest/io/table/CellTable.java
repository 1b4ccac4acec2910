package org.spanforest.io.table;

import java.util.List;
import java.util.OptionalInt;
import org.spanforest.io.Labels;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.text.Escapes;

/**
 * A table with a header, as text.
 *
 * @param rows each is as long as the names
 * @param report what was noted and guessed while it was read
 */
public record CellTable(List<String> names, List<List<String>> rows, FileReport report) {
    /** Returns the column with this name, or with this number from 1. */
    public OptionalInt column(String name) {
        int exact = names.indexOf(name);
        int column = exact >= 0 ? exact : ColumnNames.indexOf(names, name);
        column = column < 0 && name.matches("\\d{1,9}") ? Integer.parseInt(name) - 1 : column;
        return column >= 0 && column < names.size() ? OptionalInt.of(column) : OptionalInt.empty();
    }

    public List<String> cells(int column) {
        return rows.stream().map(row -> row.get(column)).toList();
    }

    /**
     * Returns the vertex that a cell names. The cell may have the apostrophe that keeps a spreadsheet from running it.
     */
    public static OptionalInt vertexOf(String cell, Labels labels) {
        OptionalInt vertex = labels.find(cell);
        return vertex.isPresent() ? vertex : labels.find(Escapes.unguard(cell));
    }
}
