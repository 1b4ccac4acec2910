package org.spanforest.engine.boruvka.filtered;

import java.util.List;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.EdgeChunk;
import org.spanforest.engine.boruvka.state.SolveContext;

/**
 * The edges still in play, in chunks that mirror the graph's. An edge is its {@link EdgeKeys key} and the current
 * component of its source. A chunk is read and written only in the scan phase, by the worker that took it.
 */
final class LiveEdges {
    private final int edges;
    private final int chunkSize;
    private final List<EdgeChunk> chunks;

    LiveEdges(SolveContext context) {
        edges = context.graph().edgeCount();
        chunkSize = context.plan().grain().chunk();
        chunks = context.workspace().liveChunks(Plan.divideUp(edges, chunkSize));
    }

    int chunkCount() {
        return chunks.size();
    }

    EdgeChunk chunk(int index) {
        return chunks.get(index);
    }

    /** Returns the first position that a chunk mirrors. */
    int start(int index) {
        return index * chunkSize;
    }

    int end(int index) {
        return Math.min(edges, (index + 1) * chunkSize);
    }

    long size() {
        long total = 0;
        for (EdgeChunk chunk : chunks) {
            total += chunk.size;
        }
        return total;
    }

    /** Renames each end to {@code labels[offset + end]}, and drops the edges that have become internal. */
    static void contract(WorkerLocal local, EdgeChunk chunk, int[] labels, int offset, int endMask) {
        int kept = 0;
        for (int from = 0; from < chunk.size; from += Prefetch.BATCH) {
            int to = Math.min(chunk.size, from + Prefetch.BATCH);
            Prefetch.ends(local, chunk, from, to, endMask, labels, offset);
            kept = contract(chunk, from, to, kept, labels, offset, endMask);
        }
        chunk.size = kept;
    }

    private static int contract(
            EdgeChunk chunk, int from, int to, int keptBefore, int[] labels, int offset, int endMask) {
        long[] keys = chunk.keys;
        int[] sources = chunk.sources;
        int kept = keptBefore;
        for (int index = from; index < to; index++) {
            long key = keys[index];
            int oldSource = sources[index];
            int oldEnds = (int) key & endMask;
            int source = labels[offset + oldSource];
            int ends = source ^ labels[offset + (oldSource ^ oldEnds)];
            keys[kept] = key + (ends - oldEnds);
            sources[kept] = source;
            kept += Branchless.negative(-ends);
        }
        return kept;
    }
}
