package org.spanforest.live.state;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.agrona.collections.IntHashSet;
import org.spanforest.live.Change;

/**
 * Changes that have all been checked against a table, so that none can be refused when others have been applied. Their
 * positions have become rows, and their weights are stored ones. New vertices are isolated, so they can all come first.
 */
final class Batch {
    enum Kind {
        ADD,
        REMOVE,
        REWEIGH
    }

    int size;
    int additions;
    int vertexCount;

    private final EdgeTable table;
    private final Kind[] kinds;

    /** A step's row, or for an addition its source in the high half and its target in the low half. */
    private final long[] edges;

    private final long[] weights;

    /** The rows that the batch removes. A bit set would cost a single change time in proportion to the table. */
    private final IntHashSet removed = new IntHashSet();

    /** Throws an {@link IllegalArgumentException} that names the first bad change. */
    Batch(EdgeTable table, List<? extends Change> changes) {
        this.table = table;
        vertexCount = table.vertexCount;
        kinds = new Kind[changes.size()];
        edges = new long[kinds.length];
        weights = new long[kinds.length];
        int index = 0;
        for (Change change : changes) {
            try {
                take(requireNonNull(change, "change"));
            } catch (IllegalArgumentException bad) {
                throw kinds.length == 1
                        ? bad
                        : new IllegalArgumentException("change " + index + " of the batch: " + bad.getMessage(), bad);
            }
            index++;
        }
    }

    Kind kind(int step) {
        return kinds[step];
    }

    int row(int step) {
        return (int) edges[step];
    }

    int source(int step) {
        return (int) (edges[step] >>> Integer.SIZE);
    }

    int target(int step) {
        return (int) edges[step];
    }

    long weight(int step) {
        return weights[step];
    }

    private void take(Change change) {
        if (change instanceof Change.Reweigh reweigh) {
            step(Kind.REWEIGH, presentRow(reweigh.position()), stored(reweigh.weight()));
        } else if (change instanceof Change.Remove remove) {
            int row = presentRow(remove.position());
            removed.add(row);
            step(Kind.REMOVE, row, 0);
        } else if (change instanceof Change.Add add) {
            EdgeTable.checkSize(vertexCount, table.presentCount() + ++additions - removed.size());
            long source = checkVertex(add.source(), vertexCount);
            step(Kind.ADD, source << Integer.SIZE | checkVertex(add.target(), vertexCount), stored(add.weight()));
        } else {
            int count = ((Change.AddVertices) change).count();
            if (count < 0) {
                throw new IllegalArgumentException("the count of new vertices must be at least 0, not " + count);
            }
            EdgeTable.checkSize((long) vertexCount + count, table.presentCount());
            vertexCount += count;
        }
    }

    private void step(Kind kind, long edge, long weight) {
        kinds[size] = kind;
        edges[size] = edge;
        weights[size++] = weight;
    }

    private int presentRow(long position) {
        boolean added = position >= table.nextPosition && position < table.nextPosition + additions;
        int row = added ? table.rowOf(position) : table.presentRow(position);
        if (!removed.isEmpty() && removed.contains(row)) {
            throw new IllegalArgumentException("the edge at position " + position + " has been removed");
        }
        return row;
    }

    static int checkVertex(int vertex, int vertexCount) {
        if (vertex < 0 || vertex >= vertexCount) {
            throw new IllegalArgumentException("there is no vertex " + vertex + ", since the graph has " + vertexCount
                    + " vertices, numbered from 0");
        }
        return vertex;
    }

    private long stored(Number weight) {
        boolean whole = weight instanceof Long || weight instanceof Integer;
        if (!whole && !(weight instanceof Double || weight instanceof Float)) {
            throw new IllegalArgumentException("a weight must be a Long, Integer, Double or Float, not a "
                    + weight.getClass().getSimpleName());
        }
        long asLong = weight.longValue();
        double asDouble = weight.doubleValue();
        if (Double.isNaN(asDouble)) {
            throw new IllegalArgumentException("the weight is NaN");
        }
        // Casting 2^63 gives the greatest long, which is one less.
        boolean bothHoldIt = (long) asDouble == asLong && (double) asLong == asDouble && asDouble != 0x1p63;
        if (whole != table.rows.exact && !bothHoldIt) {
            throw new IllegalArgumentException(
                    whole
                            ? "the graph's weights are doubles, and no double is " + weight
                            : "the graph's weights are exact, and " + weight
                                    + " is no long; build the graph with doubleWeights()");
        }
        return table.rows.exact ? asLong : Double.doubleToRawLongBits(asDouble);
    }
}
