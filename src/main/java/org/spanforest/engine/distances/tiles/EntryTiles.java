package org.spanforest.engine.distances.tiles;

import java.util.stream.IntStream;
import org.spanforest.SolveException;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.graph.spaces.FunctionSpace;
import org.spanforest.graph.spaces.Space;

/** Asks a matrix or a caller's function for each pair, in the order in which a matrix lies in memory. */
final class EntryTiles extends Tiles {
    private static final long QUICK_NANOS = 1000;

    private final Space space;
    private final boolean maximum;

    /** Each worker has its own. */
    private final double[][] scratch;

    EntryTiles(Space space, boolean maximum, int workers) {
        super(IntStream.range(0, space.size()).toArray());
        this.space = space;
        this.maximum = maximum;
        scratch = new double[workers][WIDTH];
    }

    @Override
    int costOfAPair(Plan plan) {
        return space instanceof FunctionSpace ? plan.grain().workerShare() : 1;
    }

    @Override
    void weigh(WorkerLocal local, Pairs pairs, int row, int bottom, int block) {
        int from = from(row, block);
        int to = sizeOf(block);
        double[] weights = scratch[local.worker];
        if (!(space instanceof FunctionSpace)) {
            for (int index = from; index < to; index++) {
                weights[index] = between(row, block * WIDTH + index);
            }
        } else if (!callFunction(local, row, block, (int) Math.max(from, local.resumePoint()), to, weights)) {
            return;
        }
        pairs.offerAll(row, block * WIDTH, from, to, weights);
    }

    private double between(int item, int other) {
        return space.weight(item, other, maximum);
    }

    /**
     * One call may take any time, so the worker sees after each whether it must leave. But a pause reads the clock,
     * which costs ten quick calls; if the first call was quick, it is looked for after every sixteenth. Returns false
     * if the worker must leave before the end.
     */
    private boolean callFunction(WorkerLocal local, int item, int block, int from, int to, double[] weights) {
        try {
            long start = System.nanoTime();
            int spacing = 0;
            for (int index = from; index < to; index++) {
                weights[index] = between(item, block * WIDTH + index);
                if (index == from && System.nanoTime() - start < QUICK_NANOS) {
                    spacing = 15;
                }
                if ((index & spacing) == spacing ? local.leavesAt(index + 1) : local.isStopped()) {
                    return false;
                }
            }
            return true;
        } catch (OutOfMemoryError full) {
            throw full;
        } catch (Throwable thrown) {
            throw new JobFailure(
                    SolveException.Reason.WORKER_FAILED, "the distance function failed with " + thrown, thrown);
        }
    }
}
