package org.spanforest.analysis.trees;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The merges of a linkage in SciPy's layout. All rows lie in one array, which spares the collector a million small
 * ones.
 */
public final class MergeTable {
    private static final int LEFT = 0;
    private static final int RIGHT = 1;
    private static final int HEIGHT = 2;
    private static final int SIZE = 3;
    private static final int COLUMNS = 4;

    private final double[] cells;

    public MergeTable(int rows) {
        cells = new double[COLUMNS * rows];
    }

    public int rows() {
        return cells.length / COLUMNS;
    }

    public long left(int row) {
        return (long) cells[COLUMNS * row + LEFT];
    }

    public long right(int row) {
        return (long) cells[COLUMNS * row + RIGHT];
    }

    public double height(int row) {
        return cells[COLUMNS * row + HEIGHT];
    }

    public long size(int row) {
        return (long) cells[COLUMNS * row + SIZE];
    }

    /** Notes which two clusters a row merges, the lower on the left, and how many vertices they hold. */
    public void setClusters(int row, int one, int other, int size) {
        cells[COLUMNS * row + LEFT] = Math.min(one, other);
        cells[COLUMNS * row + RIGHT] = Math.max(one, other);
        cells[COLUMNS * row + SIZE] = size;
    }

    public void setHeight(int row, double height) {
        cells[COLUMNS * row + HEIGHT] = height;
    }

    public double[][] toRows() {
        return IntStream.range(0, rows())
                .mapToObj(row -> Arrays.copyOfRange(cells, COLUMNS * row, COLUMNS * (row + 1)))
                .toArray(double[][]::new);
    }
}
