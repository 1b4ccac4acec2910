package org.spanforest.io.table;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.spanforest.io.Guess;
import org.spanforest.io.Labels;
import org.spanforest.io.read.scan.Decimal;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.text.Escapes;

/**
 * A table with a header, as text.
 *
 * @param rows each is as long as the names
 * @param guesses what was guessed while it was read
 */
public record CellTable(List<String> names, List<List<String>> rows, List<Guess> guesses) {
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

    /** Returns a cell's finite number, which may have a decimal comma or a typeset minus sign. */
    public static OptionalDouble numberOf(String cell) {
        Decimal number = new Decimal('.');
        if (!number.parse(cell.replace(',', '.').replace('\u2212', '-'))) {
            return OptionalDouble.empty();
        }
        return DoubleStream.of(number.exact ? (double) number.value : Double.longBitsToDouble(number.value))
                .filter(Double::isFinite)
                .findAny();
    }
}
