package org.spanforest.io.table.infer;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Two columns that could be the source and the target of the edges, and the evidence that their sampled values give.
 */
record ColumnPair(ColumnProfile source, ColumnProfile target) {
    /** Two columns of numbers may hold the same set of vertices if at least this share of their values is in both. */
    static final double MIN_OVERLAP = 0.2;

    /** With fewer rows than this, two columns of whole numbers have values in common by chance too often. */
    static final int MIN_ROWS = 8;

    /**
     * A vertex that occurs again with the same value beside it is evidence that the value describes the vertex. Fewer
     * repeats than this happen by chance too often.
     */
    private static final int CONFIRMATIONS = 3;

    /** Returns the number of values that are in both columns, divided by the number that are in either. */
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

    /**
     * Returns whether the columns have a text in common. Unlike a common number, that is rarely chance. It does not
     * count if one column is mostly a copy of the other.
     */
    boolean sharesNames() {
        return !isWhole() && shared() > 0 && 4 * loops() < 3 * rows();
    }

    /**
     * Returns whether the columns look like the same set of vertices. The first rows of a large graph may have no value
     * in common, so numbers of the same range count too, as do texts of the same pattern.
     */
    boolean looksLikeOneVertexSet() {
        if (isWhole()) {
            return 2 * loops() < rows() && (overlap() >= MIN_OVERLAP || source.rangeOverlap(target) >= 0.4);
        }
        return sharesNames() || (isText() && loops() == 0 && source.shapes().equals(target.shapes()));
    }

    /**
     * Returns whether two columns of whole numbers have so many values, or so much of their range, in common that they
     * are unlikely to be a vertex id and a weight.
     */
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

    /** Returns whether enough numbers are in both columns, in different rows. */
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
     * Returns whether each vertex in this pair always has the same value at its place in another pair. For example,
     * {@code from_id,to_id} determines {@code from_name,to_name}. If no vertex occurs twice, this is true of any other
     * pair.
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

    /** Returns whether this pair could be the ends, while the other pair only holds an attribute of each end. */
    boolean outranks(ColumnPair other) {
        boolean repeats = !source.isDistinct() || !target.isDistinct() || shared() > 0;
        // If no vertex occurs twice, the values give no evidence. It is then enough that another column, which could be
        // the weight, stands between this pair and the other.
        boolean complete = other.source.index > target.index + 1 && !source.isRising() && !source.isNamedAsId();
        return source.kind == target.kind
                && (repeats || complete || looksLikeOneVertexSet())
                && !overlaps(other)
                && (determines(other)
                        || (isText() && loops() == 0 && 4 * other.loops() >= rows() && other.isMuchCoarserThan(this)));
    }

    /**
     * Returns whether this pair has under three quarters as many distinct values as another. Misspelled names would not
     * explain such a difference.
     */
    boolean isMuchCoarserThan(ColumnPair other) {
        return 4 * vertices() < 3 * other.vertices();
    }

    /**
     * Returns whether this pair holds a group, such as a zone, for each vertex of another pair. Enough of those
     * vertices must occur again to show it.
     */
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

    /**
     * Returns whether a column and a partner hold an attribute of the source and the same attribute of the target, as
     * {@code from_zone} and {@code to_zone} do.
     */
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
