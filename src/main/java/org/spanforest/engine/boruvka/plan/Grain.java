package org.spanforest.engine.boruvka.plan;

/**
 * How finely work is divided. Tests shrink it, so that small graphs take the parallel paths.
 *
 * @param chunk how many edges a worker takes at a time
 * @param block how many items a worker takes through a chain of short loops; at most {@link WorkerLocal#SCRATCH}
 * @param workerShare the fewest items for which it pays to wake one more worker
 * @param cached how many ints a table can have, and stay in the L2 cache
 * @param processors how many workers can run at the same moment
 */
public record Grain(int chunk, int block, int workerShare, int cached, int processors) {
    /** A chunk of live edges (192 KiB) stays in the L2 cache, and a block's scratch in L1. */
    public static Grain standard() {
        return new Grain(
                16_384, WorkerLocal.SCRATCH, 8192, 1 << 17, Runtime.getRuntime().availableProcessors());
    }
}
