package org.spanforest.bench;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spanforest.boruvka.merge.CasMerger;
import org.spanforest.boruvka.merge.LockMerger;
import org.spanforest.boruvka.merge.LockTids;
import org.spanforest.boruvka.merge.Merger;
import org.spanforest.boruvka.merge.ParentLinks;
import org.spanforest.testing.PaperMerges;

/** Two workers' unions on the path 0-1-2, and the judgement of what they left. */
final class Contest {
    private static final int SIZE = 3;

    /** The first fault that applies. */
    enum Verdict {
        CYCLE_OF_PARENTS,
        EDGE_ADDED_TWICE,
        LOCK_NEVER_RELEASED,
        LINK_LOST,
        SOUND
    }

    private final Merger merger;
    private final IntPredicate isFree;

    /** Bit {@code e} says that the worker added the edge from e to e + 1. Each worker writes its own element. */
    private final int[] added = new int[2];

    private Contest(Merger merger, IntPredicate isFree) {
        this.merger = merger;
        this.isFree = isFree;
        merger.reset(0, SIZE);
    }

    static Contest cas() {
        return new Contest(new CasMerger(new ParentLinks(SIZE)), vertex -> true);
    }

    static Contest lock() {
        LockTids locks = new LockTids(SIZE);
        return new Contest(new LockMerger(new ParentLinks(SIZE), locks), locks::isFree);
    }

    static Contest printedCas() {
        return new Contest(new PaperMerges.Cas(SIZE, Thread::onSpinWait), vertex -> true);
    }

    static Contest printedLock() {
        PaperMerges.Lock merger = new PaperMerges.Lock(SIZE, Thread::onSpinWait);
        return new Contest(merger, merger::isFree);
    }

    /** Joins the two ends of an edge, in the order given. */
    Contest join(int worker, int from, int to) {
        if (merger.union(worker, from, to) >= 0) {
            added[worker] |= 1 << Math.min(from, to);
        }
        return this;
    }

    Verdict verdict() {
        int[] roots = IntStream.range(0, SIZE)
                .map(vertex -> PaperMerges.find(merger.parents(), vertex, SIZE))
                .toArray();
        if (Arrays.stream(roots).anyMatch(root -> root < 0)) {
            return Verdict.CYCLE_OF_PARENTS;
        }
        if ((added[0] & added[1]) != 0) {
            return Verdict.EDGE_ADDED_TWICE;
        }
        if (!IntStream.range(0, SIZE).allMatch(isFree)) {
            return Verdict.LOCK_NEVER_RELEASED;
        }
        int joined = (roots[0] == roots[1] ? 1 : 0) | (roots[1] == roots[2] ? 2 : 0);
        return joined == (added[0] | added[1]) && joined != 0 ? Verdict.SOUND : Verdict.LINK_LOST;
    }
}
