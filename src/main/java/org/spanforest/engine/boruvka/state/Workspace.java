package org.spanforest.engine.boruvka.state;

import java.util.ArrayList;
import java.util.List;
import org.spanforest.Algorithm;
import org.spanforest.engine.boruvka.merge.CasMerger;
import org.spanforest.engine.boruvka.merge.LockMerger;
import org.spanforest.engine.boruvka.merge.LockTids;
import org.spanforest.engine.boruvka.merge.Merger;
import org.spanforest.engine.boruvka.merge.ParentLinks;

/**
 * The buffers that one solve leaves for the next, because the first touch of fresh heap pages can cost more than the
 * solve. It serves one attempt at a time, and no attempt relies on what an earlier one left in it.
 *
 * <p>The fields are written in an attempt's first phases, each by one worker, or by {@link #release} while no attempt
 * runs.
 */
public final class Workspace {
    /** A vertex has two labels, a parent link and a chosen edge. */
    static final int BYTES_PER_VERTEX = 4 * Integer.BYTES;

    /** Only the default algorithm keeps its minima here, two for each vertex. */
    static final int MINIMA_BYTES_PER_VERTEX = 2 * Long.BYTES;

    public long[] minima = {};
    public int[] labels = {};
    public int[] chosen = {};
    public byte[] covered = {};
    private final List<EdgeChunk> liveChunks = new ArrayList<>();
    ParentLinks parents = new ParentLinks(0);
    LockTids locks = new LockTids(0);

    // Workspaces writes these, between attempts.
    long largestJobBytes;
    long keptUntil;

    /** Lets the garbage collector have everything. */
    public void release() {
        minima = new long[0];
        labels = new int[0];
        chosen = new int[0];
        covered = new byte[0];
        liveChunks.clear();
        parents = new ParentLinks(0);
        locks = new LockTids(0);
    }

    /**
     * Returns the allocations that a problem still needs. They are independent, so workers can make them side by side.
     */
    public List<Runnable> shortfall(GraphProblem problem) {
        int vertices = problem.graph().vertexCount();
        int edges = problem.graph().edgeCount();
        if (labels.length < 2 * vertices) {
            // The old buffers should not stand in the way of the new.
            release();
        }
        List<Runnable> allocations = new ArrayList<>();
        if (problem.algorithm() == Algorithm.FILTERED && minima.length < 2 * vertices) {
            allocations.add(() -> minima = new long[2 * vertices]);
        }
        if (labels.length < 2 * vertices) {
            allocations.add(() -> labels = new int[2 * vertices]);
        }
        if (parents.capacity() < vertices) {
            allocations.add(() -> parents = new ParentLinks(vertices));
        }
        if (chosen.length < vertices) {
            allocations.add(() -> chosen = new int[vertices]);
        }
        if (problem.locking() && locks.capacity() < vertices) {
            allocations.add(() -> locks = new LockTids(vertices));
        }
        if (problem.hasCoveredFlags() && covered.length < edges) {
            allocations.add(() -> covered = new byte[edges]);
        }
        return allocations;
    }

    public List<EdgeChunk> liveChunks(int count) {
        while (liveChunks.size() < count) {
            liveChunks.add(new EdgeChunk());
        }
        return List.copyOf(liveChunks.subList(0, count));
    }

    public Merger merger(GraphProblem problem) {
        return problem.locking() ? new LockMerger(parents, locks) : new CasMerger(parents);
    }
}
