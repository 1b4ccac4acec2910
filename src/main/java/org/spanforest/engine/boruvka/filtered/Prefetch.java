package org.spanforest.engine.boruvka.filtered;

import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.EdgeChunk;

/**
 * Loads the table entries that a batch of edges is about to use. Java has no prefetch instruction, but a loop that only
 * loads keeps far more cache misses in flight than one that also compares and stores.
 */
final class Prefetch {
    /** The lines and pages that this many edges touch stay in the L2 cache and the TLB. */
    static final int BATCH = 512;

    /** Entries that differ only in so few bits lie within the L2 cache of each other. */
    private static final int NEAR_BITS = 17;

    private Prefetch() {}

    static void ends(WorkerLocal local, EdgeChunk chunk, int from, int to, int endMask, long[] table, int offset) {
        if (isScattered(chunk, from, to, endMask)) {
            long sum = 0;
            for (int index = from; index < to; index++) {
                int source = chunk.sources[index];
                sum += table[offset + source] + table[offset + (source ^ ((int) chunk.keys[index] & endMask))];
            }
            local.prefetched = sum;
        }
    }

    static void ends(WorkerLocal local, EdgeChunk chunk, int from, int to, int endMask, int[] table, int offset) {
        if (isScattered(chunk, from, to, endMask)) {
            int sum = 0;
            for (int index = from; index < to; index++) {
                int source = chunk.sources[index];
                sum += table[offset + source] + table[offset + (source ^ ((int) chunk.keys[index] & endMask))];
            }
            local.prefetched = sum;
        }
    }

    /**
     * Guesses from the batch's first and last edge. In a mesh, or a small table, a second pass would only cost.
     */
    private static boolean isScattered(EdgeChunk chunk, int from, int to, int endMask) {
        int across = (int) (chunk.keys[from] | chunk.keys[to - 1]) & endMask;
        return (across | (chunk.sources[from] ^ chunk.sources[to - 1])) >>> NEAR_BITS != 0;
    }
}
