package org.spanforest.boruvka.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spanforest.testing.PaperMerges;

/** Many workers join the edges of short paths, each edge from both its ends, as the components of a round do. */
class MergeStressTest {
    private static final int WORKERS = 16;
    private static final int VERTICES = 3000;

    private enum Fault {
        EDGE_ADDED_TWICE,
        LOCK_NEVER_RELEASED,
        CYCLE_OF_PARENTS,
        LINK_LOST
    }

    private record Subject(Merger merger, IntPredicate isFree) {}

    @Test
    void casMergeHasNoFault() {
        assertThat(stress(
                        150,
                        Set.of(Fault.values()),
                        () -> new Subject(new CasMerger(new ParentLinks(VERTICES)), vertex -> true)))
                .isEmpty();
    }

    @Test
    void lockMergeHasNoFault() {
        assertThat(stress(150, Set.of(Fault.values()), () -> {
                    LockTids locks = new LockTids(VERTICES);
                    return new Subject(new LockMerger(new ParentLinks(VERTICES), locks), locks::isFree);
                }))
                .isEmpty();
    }

    @Test
    void printedLockMergeAddsAnEdgeTwiceAndKeepsALock() {
        Set<Fault> expected = Set.of(Fault.EDGE_ADDED_TWICE, Fault.LOCK_NEVER_RELEASED);
        assertThat(stress(2000, expected, () -> {
                    PaperMerges.Lock merger = new PaperMerges.Lock(VERTICES, MergeStressTest::sometimesYield);
                    return new Subject(merger, merger::isFree);
                }))
                .containsAll(expected);
    }

    @Test
    void printedCasMergeClosesACycle() {
        assertThat(stress(
                        2000,
                        Set.of(Fault.CYCLE_OF_PARENTS),
                        () -> new Subject(
                                new PaperMerges.Cas(VERTICES, MergeStressTest::sometimesYield), vertex -> true)))
                .contains(Fault.CYCLE_OF_PARENTS);
    }

    @Test
    void heldLockPutsTheEdgeOffAndLeavesNothingHeld() {
        LockTids locks = new LockTids(4);
        LockMerger merger = new LockMerger(new ParentLinks(4), locks);
        merger.reset(0, 4);
        assertThat(locks.tryLockBoth(255, 2, 3)).isTrue();
        merger.expect(2, 3);

        assertThat(merger.union(0, 1, 2)).isEqualTo(Merger.PUT_OFF);
        assertThat(merger.hook(0, 3, 0)).isFalse();
        assertThat(IntStream.range(0, 4).mapToObj(locks::isFree)).containsExactly(true, true, false, false);

        locks.unlockBoth(2, 3);
        assertThat(merger.union(0, 1, 2)).isEqualTo(1);
    }

    private static void sometimesYield() {
        if (ThreadLocalRandom.current().nextBoolean()) {
            Thread.yield();
        }
    }

    private static Set<Fault> stress(int rounds, Set<Fault> enough, Supplier<Subject> subjects) {
        Set<Fault> faults = EnumSet.noneOf(Fault.class);
        ExecutorService threads = Executors.newFixedThreadPool(WORKERS);
        try {
            for (int round = 0; round < rounds && !faults.containsAll(enough); round++) {
                faults.addAll(runRound(subjects.get(), threads));
            }
        } finally {
            threads.shutdownNow();
        }
        return faults;
    }

    private static Set<Fault> runRound(Subject subject, Executor threads) {
        Merger merger = subject.merger();
        merger.reset(0, VERTICES);
        AtomicIntegerArray added = new AtomicIntegerArray(VERTICES);
        Set<Integer> putOff = ConcurrentHashMap.newKeySet();
        AtomicInteger next = new AtomicInteger();
        Phaser start = new Phaser(WORKERS);
        // One counter keeps all workers on neighbouring edges. Edge e joins e and e + 1, within a path of three.
        IntConsumer work = worker -> {
            start.arriveAndAwaitAdvance();
            for (int turn = next.getAndIncrement(); turn < 2 * VERTICES; turn = next.getAndIncrement()) {
                int edge = turn / 2;
                int outcome = edge % 3 == 2
                        ? Merger.ALREADY_JOINED
                        : merger.union(worker, edge + turn % 2, edge + 1 - turn % 2);
                added.addAndGet(edge, outcome >= 0 ? 1 : 0);
                if (outcome == Merger.PUT_OFF) {
                    putOff.add(edge);
                }
            }
        };
        IntStream.range(0, WORKERS)
                .mapToObj(worker -> CompletableFuture.runAsync(() -> work.accept(worker), threads))
                .toList()
                .forEach(CompletableFuture::join);

        Set<Fault> faults = EnumSet.noneOf(Fault.class);
        for (int vertex = 0; vertex < VERTICES; vertex++) {
            int root = PaperMerges.find(merger.parents(), vertex, 3);
            boolean joined = vertex % 3 == 2
                    || putOff.contains(vertex)
                    || root == PaperMerges.find(merger.parents(), vertex + 1, 3);
            note(faults, Fault.EDGE_ADDED_TWICE, added.get(vertex) > 1);
            note(faults, Fault.LOCK_NEVER_RELEASED, !subject.isFree().test(vertex));
            note(faults, Fault.CYCLE_OF_PARENTS, root < 0);
            note(faults, Fault.LINK_LOST, !joined);
        }
        return faults;
    }

    private static void note(Set<Fault> faults, Fault fault, boolean seen) {
        if (seen) {
            faults.add(fault);
        }
    }
}
