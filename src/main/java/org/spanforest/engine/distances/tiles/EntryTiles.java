package org.spanforest.engine.distances.tiles;

import java.util.stream.IntStream;
import org.spanforest.SolveException;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.graph.spaces.FunctionSpace;
import org.spanforest.graph.spaces.Space;

/** Asks a matrix or a caller's function for each pair, in the order in which a matrix lies in memory. */
final class EntryTiles extends FullTiles {
    private static final long QUICK_NANOS = 1000;

    private final Space space;
    private final boolean maximum;

    EntryTiles(Space space, boolean maximum, int workers) {
        super(IntStream.range(0, space.size()).toArray(), workers);
        this.space = space;
        this.maximum = maximum;
    }

    @Override
    int costOfAPair(Plan plan) {
        return space instanceof FunctionSpace ? plan.grain().workerShare() : 1;
    }

    @Override
    boolean weighRow(WorkerLocal local, int row, int block, int from, double[] weights) {
        int to = sizeOf(block);
        if (space instanceof FunctionSpace) {
            int resumed = (int) local.resumePoint() - block * WIDTH;
            return callFunction(local, row, block, Math.max(from, resumed), to, weights);
        }
        for (int index = from; index < to; index++) {
            weights[index] = between(row, block * WIDTH + index);
        }
        return true;
    }

    private double between(int item, int other) {
        return item == other ? 0 : space.weight(Math.min(item, other), Math.max(item, other), maximum);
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
                if ((index & spacing) == spacing
                        ? local.leavesAt((long) block * WIDTH + index + 1)
                        : local.isStopped()) {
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
