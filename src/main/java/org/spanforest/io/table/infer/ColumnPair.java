package org.spanforest.io.table.infer;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Two columns, and what their values say about their being the two ends. */
record ColumnPair(ColumnProfile source, ColumnProfile target) {
    /** Two columns of numbers that share this much of their values may be one set of vertices. */
    static final double MIN_OVERLAP = 0.2;

    /** Fewer rows of whole numbers agree by chance too often. */
    static final int MIN_ROWS = 8;

    /** Fewer repeats of a vertex agree by chance too often. */
    private static final int CONFIRMATIONS = 3;

    /** Returns the share of all their values that both have, from 0 to 1. */
    double overlap() {
        int shared = shared();
        return shared == 0 ? 0 : (double) shared / (source.distinct.size() + target.distinct.size() - shared);
    }

    int shared() {
        int shared = 0;
        for (String value : source.distinct) {
            shared += !value.isEmpty() && target.distinct.contains(value) ? 1 : 0;
        }
        return shared;
    }

    /** Returns how many rows have the same value in both. */
    int loops() {
        int loops = 0;
        for (int row = 0; row < rows(); row++) {
            loops += source.values.get(row).equals(target.values.get(row)) ? 1 : 0;
        }
        return loops;
    }

    int rows() {
        return source.values.size();
    }

    boolean isText() {
        return source.kind == ColumnProfile.Kind.TEXT && target.kind == ColumnProfile.Kind.TEXT;
    }

    boolean isWhole() {
        return source.kind == ColumnProfile.Kind.WHOLE && target.kind == ColumnProfile.Kind.WHOLE;
    }

    /** Numbers meet by chance, but texts do not, unless one column repeats the other. */
    boolean sharesNames() {
        return !isWhole() && shared() > 0 && 4 * loops() < 3 * rows();
    }

    /**
     * Returns whether they look like one set of vertices. The first rows of a large graph may have no value in common.
     */
    boolean looksLikeOneVertexSet() {
        if (isWhole()) {
            return 2 * loops() < rows() && (overlap() >= MIN_OVERLAP || source.rangeOverlap(target) >= 0.4);
        }
        return sharesNames() || (isText() && loops() == 0 && source.shapes().equals(target.shapes()));
    }

    /** Returns whether whole numbers agree too well to be ids beside weights. */
    boolean sharesMostNumbers() {
        return isWhole()
                && loops() == 0
                && (overlap() >= 0.5
                        || (overlap() >= MIN_OVERLAP && source.rangeOverlap(target) >= 0.6)
                        || source.rangeOverlap(target) >= 0.8);
    }

    /**
     * Returns whether it reads as children and their parents: one column has no repeats, and holds most of the other.
     */
    boolean isTree() {
        boolean sourceIsChild = source.isDistinct() && 2 * shared() >= target.distinct.size();
        return loops() == 0 && (sourceIsChild || (target.isDistinct() && 2 * shared() >= source.distinct.size()));
    }

    /** Returns whether a good part of their values meet, and not by being equal in the same row. */
    boolean sharesNumbers() {
        return overlap() >= MIN_OVERLAP && 4 * loops() < rows();
    }

    boolean sharesNumbersInManyRows() {
        return overlap() >= MIN_OVERLAP && loops() == 0 && rows() >= MIN_ROWS;
    }

    boolean overlaps(ColumnPair other) {
        return has(other.source) || has(other.target);
    }

    boolean has(ColumnProfile column) {
        return source == column || target == column;
    }

    /**
     * Returns whether each vertex here always has the same value beside it in another pair, as an id has its name. That
     * is so of any pair if no vertex comes twice.
     */
    boolean determines(ColumnPair other) {
        Map<String, String> seen = new HashMap<>();
        for (int cell = 0; cell < 2 * rows(); cell++) {
            String theirs = (cell % 2 == 0 ? other.source : other.target).values.get(cell / 2);
            String earlier = seen.putIfAbsent((cell % 2 == 0 ? source : target).values.get(cell / 2), theirs);
            if (earlier != null && !earlier.equals(theirs)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether this could be the ends, with another pair that only says something of its vertices. */
    boolean outranks(ColumnPair other) {
        boolean repeats = !source.isDistinct() || !target.isDistinct() || shared() > 0;
        // Where no vertex comes twice, it is enough that a weight follows these two, as it does the ends.
        boolean complete = other.source.index > target.index + 1 && !source.isRising() && !source.isNamedAsId();
        return source.kind == target.kind
                && (repeats || complete || looksLikeOneVertexSet())
                && !overlaps(other)
                && (determines(other)
                        || (isText() && loops() == 0 && 4 * other.loops() >= rows() && other.isMuchCoarserThan(this)));
    }

    /** Returns whether it has so many fewer vertices than another pair that no odd spelling explains it. */
    boolean isMuchCoarserThan(ColumnPair other) {
        return 4 * vertices() < 3 * other.vertices();
    }

    /** Returns whether this names the zones or kinds of another pair's vertices, and enough of those show that. */
    boolean groups(ColumnPair other) {
        return !overlaps(other)
                && other.source.kind == other.target.kind
                && 2 * rows() - other.vertices() >= CONFIRMATIONS
                && isMuchCoarserThan(other)
                && other.determines(this);
    }

    private int vertices() {
        return source.distinct.size() + target.distinct.size() - shared();
    }

    /** Returns whether a column and a partner say the same thing of the two ends, and enough vertices show that. */
    boolean isDescribedBy(ColumnProfile column, ColumnProfile partner) {
        ColumnPair other =
                column.index < partner.index ? new ColumnPair(column, partner) : new ColumnPair(partner, column);
        boolean renames = other.target.index < source.index && other.outranks(this);
        return (renames || (column.distinct.size() > 1 && (shared() >= CONFIRMATIONS || isDescribedBy(column))))
                && determines(other);
    }

    /** Returns whether one end alone determines a column that is not constant. */
    boolean isDescribedBy(ColumnProfile column) {
        return column.distinct.size() > 1
                && Stream.of(source, target)
                        .anyMatch(end -> rows() - end.distinct.size() >= CONFIRMATIONS
                                && new ColumnPair(end, end).determines(new ColumnPair(column, column)));
    }

    boolean isNamedAsIds() {
        return source.couldBeEnd()
                && target.couldBeEnd()
                && (ColumnNames.isId(source.name)
                        || ColumnNames.normal(source.name).matches(".*id\\d?"));
    }
}
