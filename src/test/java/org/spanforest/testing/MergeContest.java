package org.spanforest.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.spanforest.engine.boruvka.merge.CasMerger;
import org.spanforest.engine.boruvka.merge.LockMerger;
import org.spanforest.engine.boruvka.merge.LockTids;
import org.spanforest.engine.boruvka.merge.Merger;
import org.spanforest.engine.boruvka.merge.ParentLinks;

/** A few workers' calls of one merger on a few vertices, and the judgement of what they left. */
public final class MergeContest {
    public static final int VERTICES = 5;

    private static final int WORKERS = 4;

    /** The merges that ship, and those that the paper prints. */
    public enum Kind {
        CAS,
        LOCK,
        PRINTED_CAS,
        PRINTED_LOCK
    }

    /** A verdict names the first of these faults that applies. */
    public enum Verdict {
        CYCLE_OF_PARENTS,
        EDGE_ADDED_TWICE,
        LOCK_NEVER_RELEASED,
        LINK_LOST,
        ALL_PUT_OFF,
        SOUND
    }

    private record Call(int from, int to, int outcome) {}

    private final Merger merger;
    private final IntPredicate isFree;

    /** Each worker writes its own element. */
    private final Worker[] workers = new Worker[WORKERS];

    public MergeContest(Kind kind) {
        this(kind, bytes -> new UnsafeBuffer(new byte[bytes]));
    }

    public MergeContest(Kind kind, IntFunction<AtomicBuffer> buffers) {
        ParentLinks parents = new ParentLinks(buffers.apply(VERTICES * Integer.BYTES));
        AtomicBuffer tids = buffers.apply(VERTICES * Integer.BYTES);
        merger = switch (kind) {
            case CAS -> new CasMerger(parents);
            case LOCK -> new LockMerger(parents, new LockTids(tids));
            case PRINTED_CAS -> new PaperMerges.Cas(parents);
            case PRINTED_LOCK -> new PaperMerges.Lock(parents, tids);
        };
        isFree = new LockTids(tids)::isFree;
        merger.reset(0, VERTICES);
    }

    /** Starts a worker's calls, and forgets those that it made before. */
    public Worker worker(int index) {
        workers[index] = new Worker(index);
        return workers[index];
    }

    public Verdict verdict() {
        int[] roots = IntStream.range(0, VERTICES)
                .map(vertex -> PaperMerges.find(merger.parents(), vertex, VERTICES))
                .toArray();
        if (Arrays.stream(roots).anyMatch(root -> root < 0)) {
            return Verdict.CYCLE_OF_PARENTS;
        }
        List<Call> calls = Arrays.stream(workers)
                .filter(Objects::nonNull)
                .flatMap(worker -> worker.calls.stream())
                .toList();
        List<Call> added = calls.stream().filter(call -> call.outcome() >= 0).toList();
        int[] trees = IntStream.range(0, VERTICES).toArray();
        for (Call call : added) {
            int kept = trees[call.from()];
            int ended = trees[call.to()];
            if (kept == ended) {
                return Verdict.EDGE_ADDED_TWICE;
            }
            Arrays.setAll(trees, vertex -> trees[vertex] == ended ? kept : trees[vertex]);
        }
        if (!IntStream.range(0, VERTICES).allMatch(isFree)) {
            return Verdict.LOCK_NEVER_RELEASED;
        }
        if (Arrays.stream(roots).distinct().count() != VERTICES - added.size()
                || calls.stream()
                        .anyMatch(call -> call.outcome() != Merger.PUT_OFF && roots[call.from()] != roots[call.to()])) {
            return Verdict.LINK_LOST;
        }
        // Worker 0 makes the links that are there before a race, so only the others' count as progress.
        boolean progress = Arrays.stream(workers)
                .skip(1)
                .filter(Objects::nonNull)
                .flatMap(worker -> worker.calls.stream())
                .anyMatch(call -> call.outcome() != Merger.PUT_OFF);
        return progress ? Verdict.SOUND : Verdict.ALL_PUT_OFF;
    }

    /** One worker, which notes how each of its calls ended. */
    public final class Worker {
        private final int index;
        private final List<Call> calls = new ArrayList<>();

        private Worker(int index) {
            this.index = index;
        }

        public Worker union(int left, int right) {
            calls.add(new Call(left, right, merger.union(index, left, right)));
            return this;
        }

        /** Announces the link first, as the default algorithm does. */
        public Worker hook(int child, int parent) {
            merger.expect(child, parent);
            calls.add(new Call(child, parent, merger.hook(index, child, parent) ? parent : Merger.PUT_OFF));
            return this;
        }
    }
}
