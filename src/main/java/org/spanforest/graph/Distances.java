package org.spanforest.graph;

import java.util.Objects;
import org.spanforest.graph.spaces.FunctionSpace;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;

/**
 * Items with a distance between every two: points, a matrix or a function. Their forest is exactly that of the complete
 * graph whose edges are the pairs (i, j), i &lt; j, in row order, and an edge's position is its pair's place in that
 * order. Solving takes O(n) memory. Any number of jobs may share one.
 */
public final class Distances {
    /** A caller's own distance. */
    @FunctionalInterface
    public interface Function {
        /**
         * Returns the distance of two items. It is called from several threads, with {@code first < second}. It must
         * not return NaN.
         */
        double between(int first, int second);
    }

    private final Space space;

    Distances(Space space) {
        this.space = space;
    }

    /**
     * Copies points whose coordinates lie one point after another.
     *
     * @throws IllegalArgumentException for a coordinate that is NaN or beyond 1e150, or a point that the metric refuses
     */
    public static Distances ofPoints(double[] coordinates, int dimensions, Metric metric) {
        return new Distances(PointSpace.of(coordinates.clone(), dimensions, Measure.of(metric)));
    }

    /** Copies points as {@link #ofPoints(double[], int, Metric)} does, from a row for each point. */
    public static Distances ofPoints(double[][] rows, Metric metric) {
        int dimensions = rows.length == 0 ? 2 : rows[0].length;
        double[] coordinates = new double[Math.multiplyExact(rows.length, dimensions)];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(checkLength(rows, row, dimensions), 0, coordinates, row * dimensions, dimensions);
        }
        return new Distances(PointSpace.of(coordinates, dimensions, Measure.of(metric)));
    }

    /**
     * Wraps a square matrix, which is not copied and must not change. The diagonal is ignored, and where (i, j) and (j,
     * i) differ, the one that the objective prefers counts.
     *
     * @throws IllegalArgumentException if it is not square, or has NaN off the diagonal
     */
    public static Distances ofMatrix(double[][] matrix) {
        for (int row = 0; row < matrix.length; row++) {
            checkEntries(checkLength(matrix, row, matrix.length), row);
        }
        return new Distances(new MatrixSpace(matrix.length, matrix, MatrixSpace.Layout.SQUARE, false));
    }

    /**
     * Wraps the n (n - 1) / 2 pairs in row order, as SciPy's {@code pdist} gives them. They are not copied, and must
     * not change.
     *
     * @throws IllegalArgumentException if no n has that many pairs, or one is NaN
     */
    public static Distances ofCondensed(double[] pairs) {
        int size = MatrixSpace.sizeFor(pairs.length);
        if (size < 0) {
            throw new IllegalArgumentException("no number of items has " + pairs.length + " pairs");
        }
        checkEntries(pairs, -1);
        return new Distances(new MatrixSpace(size, new double[][] {pairs}, MatrixSpace.Layout.CONDENSED, false));
    }

    /**
     * A job calls the function at most once for each pair. If it throws, the job fails at once, with that as the cause.
     */
    public static Distances of(int size, Function function) {
        if (size < 0 || size > Graph.MAX_VERTICES) {
            throw new IllegalArgumentException("size must be from 0 to " + Graph.MAX_VERTICES + ", not " + size);
        }
        return new Distances(new FunctionSpace(size, function::between, false));
    }

    /** Returns how many items there are: the vertices of their forest. */
    public int size() {
        return space.size();
    }

    /**
     * Returns the weight that a minimum forest gives two different items; NaN if a file's matrix has no entry for them.
     */
    public double between(int one, int other) {
        if (Objects.checkIndex(one, size()) == Objects.checkIndex(other, size())) {
            throw new IllegalArgumentException("a pair needs two different items, not " + one + " twice");
        }
        return space.weight(Math.min(one, other), Math.max(one, other), false);
    }

    @Override
    public String toString() {
        return "Distances[" + size() + " items]";
    }

    Space space() {
        return space;
    }

    private static double[] checkLength(double[][] rows, int row, int length) {
        if (rows[row].length != length) {
            throw new IllegalArgumentException("row " + row + " has " + rows[row].length + " entries, not " + length);
        }
        return rows[row];
    }

    private static void checkEntries(double[] entries, int row) {
        for (int index = 0; index < entries.length; index++) {
            if (index != row && Double.isNaN(entries[index])) {
                throw new IllegalArgumentException("entry " + index + (row < 0 ? "" : " of row " + row) + " is NaN");
            }
        }
    }
}
