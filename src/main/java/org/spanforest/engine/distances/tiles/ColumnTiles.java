package org.spanforest.engine.distances.tiles;

import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;

/** Weighs every pair of points in full. They are kept by column, so that the JIT vectorises across them. */
final class ColumnTiles extends FullTiles {
    private final PointSpace points;

    /** The indexes are the block and the axis. The worker that has a block writes it, before the first tile. */
    private final double[][][] columns;

    ColumnTiles(PointSpace points, int workers) {
        super(scattered(points.size()), workers);
        this.points = points;
        columns = new double[blocks][][];
    }

    @Override
    void prepare(Plan plan) {
        plan.forEach(
                Step.SCAN,
                columns.length,
                plan.widthFor(points.coordinates().length),
                (local, block) -> transpose(block));
    }

    @Override
    boolean weighRow(WorkerLocal local, int row, int block, int from, double[] weights) {
        weighPoints(order[row], columns[block], weights);
        return true;
    }

    /** Every sum takes its terms in the axes' order, as {@link PointSpace#weight} does. */
    private void weighPoints(int item, double[][] block, double[] sums) {
        Measure measure = points.measure();
        double[] point = points.coordinates();
        int start = item * block.length;
        Arrays.fill(sums, 0);
        int axis = 0;
        for (; measure.sumsSquares() && axis + 2 <= block.length; axis += 2) {
            addSquares(sums, block[axis], point[start + axis], block[axis + 1], point[start + axis + 1]);
        }
        for (; axis < block.length; axis++) {
            if (!measure.sumsSquares()) {
                addDifferences(sums, block[axis], point[start + axis]);
            } else {
                addSquares(sums, block[axis], point[start + axis]);
            }
        }
        if (measure == Measure.EUCLIDEAN) {
            takeRoots(sums);
        } else if (measure != Measure.MANHATTAN) {
            Arrays.setAll(sums, index -> measure.distance(sums[index]));
        }
    }

    private static void addSquares(double[] sums, double[] first, double x, double[] second, double y) {
        for (int index = 0; index < first.length; index++) {
            double across = x - first[index];
            double along = y - second[index];
            sums[index] = sums[index] + across * across + along * along;
        }
    }

    private static void addDifferences(double[] sums, double[] column, double x) {
        for (int index = 0; index < column.length; index++) {
            sums[index] += Math.abs(x - column[index]);
        }
    }

    private static void addSquares(double[] sums, double[] column, double x) {
        for (int index = 0; index < column.length; index++) {
            sums[index] += (x - column[index]) * (x - column[index]);
        }
    }

    private static void takeRoots(double[] sums) {
        for (int index = 0; index < WIDTH; index++) {
            sums[index] = Math.sqrt(sums[index]);
        }
    }

    private void transpose(int block) {
        int dimensions = points.dimensions();
        columns[block] = new double[dimensions][sizeOf(block)];
        for (int index = 0; index < sizeOf(block); index++) {
            for (int axis = 0; axis < dimensions; axis++) {
                columns[block][axis][index] = points.coordinates()[order[block * WIDTH + index] * dimensions + axis];
            }
        }
    }
}
