package org.spanforest.live.state;

import java.util.SortedMap;
import java.util.TreeMap;

/** How a table was before a batch, for the rows that the batch has touched. It gives the net change, or undoes it. */
final class UndoLog {
    private record Before(byte state, long weight) {}

    private final EdgeTable table;
    private final int rowCount;
    private final int vertexCount;
    private final SortedMap<Integer, Before> touched = new TreeMap<>();

    UndoLog(EdgeTable table) {
        this.table = table;
        rowCount = table.rows.size;
        vertexCount = table.vertexCount;
    }

    /** This must be called before a row is changed. */
    void remember(int row) {
        touched.putIfAbsent(row, new Before(table.state(row), table.rows.weights[row]));
    }

    NetChange netChange() {
        NetChange change = new NetChange(table.rows.exact);
        touched.forEach(
                (row, before) -> change.compare(table, row, before.state() == EdgeTable.IN_FOREST, before.weight()));
        return change;
    }

    void undo() {
        touched.forEach((row, before) -> {
            table.setState(row, before.state());
            table.rows.weights[row] = before.weight();
        });
        table.truncate(rowCount);
        table.vertexCount = vertexCount;
    }
}
