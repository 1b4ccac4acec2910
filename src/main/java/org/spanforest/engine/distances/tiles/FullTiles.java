package org.spanforest.engine.distances.tiles;

import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;

/** Tiles that weigh every pair in full, a row at a time. */
abstract class FullTiles extends Tiles {
    /** Each worker has its own. */
    private final double[][] scratch;

    FullTiles(int[] order, int workers) {
        super(order);
        scratch = new double[workers][WIDTH];
    }

    static FullTiles of(Space space, boolean maximum, int workers) {
        if (!(space instanceof PointSpace points) || points.size() < 2) {
            return new EntryTiles(space, maximum, workers);
        }
        return points.measure().comparesOnly() ? new CodeTiles(points, workers) : new ColumnTiles(points, workers);
    }

    /**
     * Writes a row's weights to a block's places, at least from {@code from} on. Returns false if the worker must leave
     * first; it has then told {@link WorkerLocal#leavesAt} how many of all places it has done.
     */
    abstract boolean weighRow(WorkerLocal local, int row, int block, int from, double[] weights);

    /** Returns the array that a worker gives to {@link #weighRow}, which must be the same when it resumes. */
    final double[] weightsOf(WorkerLocal local) {
        return scratch[local.worker];
    }

    @Override
    final void weigh(WorkerLocal local, Pairs pairs, int row, int bottom, int block) {
        if (weighRow(local, row, block, from(row, block), weightsOf(local))) {
            pairs.offerAll(row, block * WIDTH, from(row, block), sizeOf(block), weightsOf(local));
        }
    }
}
