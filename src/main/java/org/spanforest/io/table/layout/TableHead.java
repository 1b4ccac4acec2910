package org.spanforest.io.table.layout;

import java.util.ArrayList;
import java.util.List;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;

/**
 * What stands above a table's rows: counts, titles, and the columns' names.
 *
 * @param lastLine the last line that is no row and no comment, or 0
 * @param names empty if there is no header
 * @param isCommented whether the names stand in a comment
 * @param data the sample's rows below
 */
public record TableHead(
        TableSample sample, long lastLine, List<String> names, boolean isCommented, List<SampleRow> data) {
    /** Returns the most fields that a row may fill. */
    public int width() {
        return names.isEmpty() ? TableSample.usualWidth(data) : names.size();
    }

    public boolean hasHeaderRow() {
        return !names.isEmpty() && !isCommented;
    }

    /** Returns the cells of some columns in the first rows. */
    public List<String> cells(List<Integer> columns) {
        List<String> cells = new ArrayList<>();
        data.forEach(row -> columns.forEach(column -> cells.add(row.get(column))));
        return cells;
    }

    /** Adds to a fault that a header may be its cause, if the first row is all words and was not taken as one. */
    public BadInput withHeaderAdvice(BadInput fault, ReadOptions options) {
        boolean possible = names.isEmpty()
                && !options.has(Option.HEADER)
                && !data.isEmpty()
                && !data.get(0).hasNumberFrom(0);
        return possible
                ? fault.adding("; if line " + data.get(0).line() + " names the columns, give ", Option.HEADER.to(true))
                : fault;
    }
}
