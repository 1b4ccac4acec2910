package org.spanforest.live.state;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.spanforest.graph.Edge;
import org.spanforest.live.ForestUpdate;

/** The difference between two forests. It keeps columns, since a batch may exchange millions of edges. */
final class NetChange {
    private final EdgeRows entered;
    private final EdgeRows left;
    private final EdgeRows reweighed;

    NetChange(boolean exact) {
        entered = new EdgeRows(exact, 0);
        left = new EdgeRows(exact, 0);
        reweighed = new EdgeRows(exact, 0);
    }

    /** Compares a table with one that a batch made of it. */
    static NetChange between(EdgeTable before, EdgeTable after) {
        NetChange change = new NetChange(before.rows.exact);
        int row = 0;
        for (int old = 0; old < before.rows.size; old++) {
            boolean wasInForest = before.state(old) == EdgeTable.IN_FOREST;
            if (row < after.rows.size && after.rows.positions[row] == before.rows.positions[old]) {
                change.compare(after, row++, wasInForest, before.rows.weights[old]);
            } else if (wasInForest) {
                change.left.append(before.rows, old, before.rows.weights[old]);
            }
        }
        for (; row < after.rows.size; row++) {
            change.compare(after, row, false, 0);
        }
        return change;
    }

    /** Rows must come in ascending order. */
    void compare(EdgeTable table, int row, boolean wasInForest, long oldWeight) {
        long weight = table.rows.weights[row];
        if (table.state(row) != EdgeTable.IN_FOREST) {
            if (wasInForest) {
                left.append(table.rows, row, oldWeight);
            }
        } else if (!wasInForest) {
            entered.append(table.rows, row, weight);
        } else if (weight != oldWeight) {
            reweighed.append(table.rows, row, weight);
        }
    }

    ForestUpdate<Edge> toUpdate(long number, long firstAdded, int additions) {
        return new ForestUpdate<>(
                number,
                view(entered.size, entered::edge),
                view(left.size, left::edge),
                view(reweighed.size, reweighed::edge),
                view(additions, index -> firstAdded + index));
    }

    private static <E> List<E> view(int size, IntFunction<E> elements) {
        return new AbstractList<>() {
            @Override
            public E get(int index) {
                return elements.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
