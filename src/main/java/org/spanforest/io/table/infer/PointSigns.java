package org.spanforest.io.table.infer;

import java.util.List;
import java.util.stream.Stream;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.table.layout.TableCounts;
import org.spanforest.io.table.layout.TableHead;

/**
 * Warns that a table which was read as edges may hold points. Whole-number coordinates are valid vertex ids, so the
 * only evidence is an implausible graph. The table is still read as edges.
 */
public final class PointSigns {
    private static final int FEWEST_ROWS = 4;

    /** No common list of edges has this many columns of whole numbers. */
    private static final int MANY_COLUMNS = 6;

    private final TableHead head;
    private final List<ColumnProfile> columns;
    private final ColumnPair ends;
    private final TableCounts counts;

    PointSigns(TableHead head, List<ColumnProfile> columns, ColumnPair ends, TableCounts counts) {
        this.head = head;
        this.columns = columns;
        this.ends = ends;
        this.counts = counts;
    }

    /** Warns if the first rows or the size of the whole graph suggest points. */
    public void check(long vertices, long edges, ReadOptions options, Findings findings) {
        // Coordinates rarely repeat. Read as edges, points therefore give a graph with at least as many vertices as
        // edges.
        boolean isSparse = vertices >= edges && areInFirstRows();
        boolean isScattered = ends.source().isNumeric() && ends.target().isNumeric() && 2 * vertices >= 3 * edges;
        boolean arePairs = ends.isWhole()
                && columns.size() == 2
                && (counts.isLoneCountOf(edges)
                        || ends.source().hasBothSigns()
                        || ends.target().hasBothSigns());
        if (edges >= FEWEST_ROWS && (isSparse || isScattered || arePairs || hasManyWholeColumns())) {
            PointAdvice advice = new PointAdvice(head);
            if (advice.isPossible()) {
                findings.warn(
                        "the rows were taken as edges, but look like points; if they are edges, give ",
                        Option.SOURCE.to(ends.source().index + 1).and(Option.TARGET.to(ends.target().index + 1)),
                        "; if they are points, give ",
                        advice.options(options));
            }
        }
    }

    /**
     * Adds the advice to read the table as points to an error about its columns, unless the ends look like vertices.
     */
    BadInput withAdvice(BadInput fault, ReadOptions options) {
        if (ends.looksLikeOneVertexSet() && !areInFirstRows() && columns.size() < MANY_COLUMNS) {
            return fault;
        }
        PointAdvice advice = new PointAdvice(head);
        return advice.isPossible() ? fault.adding("; if its rows are points, give ", advice.options(options)) : fault;
    }

    /** Returns whether one end could name the rows, with two coordinates behind it. */
    private boolean areInFirstRows() {
        boolean areUnrelated = ends.shared() == 0 && !ends.looksLikeOneVertexSet();
        return (areUnrelated
                        && Stream.of(ends.source(), ends.target())
                                .anyMatch(end -> end.isIdLike() && hasTwoNumbersBehind(end)))
                || isNumberedPlane();
    }

    /**
     * Returns whether the rows look like {@code id x y}: a rising counter, and two numbers of the same range. In
     * {@code child parent weight}, the second number would always be below the first, or always above it.
     */
    private boolean isNumberedPlane() {
        ColumnProfile id = ends.source();
        if (!id.isCounter() || !id.isRising() || ends.rows() < ColumnPair.MIN_ROWS || !hasTwoNumbersBehind(id)) {
            return false;
        }
        ColumnProfile x = columns.get(id.index + 1);
        long rising = head.data().stream()
                .filter(row -> row.count(id.index) < row.count(x.index))
                .count();
        return x.rangeOverlap(columns.get(id.index + 2)) >= 0.5
                && !x.isRising()
                && rising > 1
                && rising < ends.rows() - 1;
    }

    private boolean hasTwoNumbersBehind(ColumnProfile column) {
        return column.index + 2 < columns.size()
                && columns.get(column.index + 1).isNumeric()
                && columns.get(column.index + 2).isNumeric();
    }

    private boolean hasManyWholeColumns() {
        return columns.size() >= MANY_COLUMNS
                && columns.stream().skip(1).allMatch(column -> column.kind == ColumnProfile.Kind.WHOLE);
    }
}
