package org.spanforest.engine.boruvka.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.testing.Interleavings;
import org.spanforest.testing.MergeContest;
import org.spanforest.testing.MergeContest.Kind;
import org.spanforest.testing.MergeContest.Verdict;

/**
 * The merges under every interleaving of a few workers. A race is written as the workers' calls, apart by bars:
 * {@code 1+2} is a union, and {@code 2>1} hooks 2 beneath 1. The calls before the first bar are made before the race.
 */
class MergeInterleavingTest {
    private static final List<String> EDGES = List.of("0+1", "2+0", "0+3", "1+2", "3+1", "2+3");

    @ParameterizedTest
    @EnumSource(names = {"CAS", "LOCK"})
    void anyUnionAgainstAnyTwo(Kind kind) {
        for (String one : EDGES) {
            for (String first : EDGES) {
                for (String second : EDGES) {
                    assertSound(kind, "|" + one + "|" + first + " " + second);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CAS", "LOCK"})
    void threeUnionsAtOnce(Kind kind) {
        assertSound(kind, "|0+1|1+0|0+1", "|0+1|1+2|2+0", "|0+1|1+2|2+3", "|0+3|1+3|2+3", "|0+1|0+2|0+3");
    }

    @ParameterizedTest
    @EnumSource(names = {"CAS", "LOCK"})
    void unionsWhileAPathIsShortened(Kind kind) {
        assertSound(kind, "3+4 2+3 1+2|4+0|0+4", "3+4 2+3 1+2|4+3|0+2", "3+4 2+3|4+1 4+0|4+0");
    }

    @ParameterizedTest
    @EnumSource(names = {"CAS", "LOCK"})
    void hooksOfAChainAndOfAStar(Kind kind) {
        assertSound(kind, "|0>1 2>3|1>2 3>4", "|3>2|2>1|1>0", "|0>2|1>2|3>2", "|0>4 1>4|2>4 3>4");
    }

    @ParameterizedTest
    @EnumSource(names = {"CAS", "LOCK"})
    void onlyOneHookOfAChildHolds(Kind kind) {
        assertSound(kind, "|1>0|1>0", "|1>0|1>2", "|0>1|0>2|0>3");
    }

    @Test
    void printedLockMergeAddsAnEdgeTwiceAndKeepsALock() {
        assertThat(verdicts(Kind.PRINTED_LOCK, "|0+1|0+1"))
                .contains(Verdict.EDGE_ADDED_TWICE, Verdict.LOCK_NEVER_RELEASED);
    }

    @Test
    void printedCasMergeClosesACycle() {
        assertThat(verdicts(Kind.PRINTED_CAS, "|1+2|0+1 1+2")).contains(Verdict.CYCLE_OF_PARENTS);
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

    @Test
    void resetFreesWhatAFailedAttemptLeftLockedInItsRangeAlone() {
        LockTids locks = new LockTids(6);
        for (int pair = 0; pair < 6; pair += 2) {
            assertThat(locks.tryLockBoth(0, pair, pair + 1)).isTrue();
        }
        new LockMerger(new ParentLinks(6), locks).reset(2, 5);
        assertThat(IntStream.range(0, locks.capacity()).filter(locks::isFree)).containsExactly(2, 3, 4);
    }

    @Test
    void unionReturnsTheRootThatStays() {
        for (Merger merger :
                List.of(new CasMerger(new ParentLinks(4)), new LockMerger(new ParentLinks(4), new LockTids(4)))) {
            merger.reset(0, 4);
            assertThat(List.of(merger.union(0, 3, 2), merger.union(0, 1, 3), merger.union(0, 2, 1)))
                    .containsExactly(2, 1, Merger.ALREADY_JOINED);
        }
    }

    private static void assertSound(Kind kind, String... races) {
        for (String race : races) {
            assertThat(verdicts(kind, race)).as(race).containsExactly(Verdict.SOUND);
        }
    }

    private static Set<Verdict> verdicts(Kind kind, String race) {
        Interleavings interleavings = new Interleavings();
        MergeContest contest = new MergeContest(kind, interleavings::newBuffer);
        List<Runnable> workers = new ArrayList<>();
        for (String calls : race.split("\\|")) {
            int index = workers.size();
            workers.add(() -> makeCalls(contest.worker(index), calls));
        }
        workers.remove(0).run();
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        interleavings.forEachEnding(workers, () -> verdicts.add(contest.verdict()));
        return verdicts;
    }

    private static void makeCalls(MergeContest.Worker worker, String calls) {
        for (int at = 0; at < calls.length(); at += "0+1 ".length()) {
            int from = calls.charAt(at) - '0';
            int to = calls.charAt(at + 2) - '0';
            if (calls.charAt(at + 1) == '+') {
                worker.union(from, to);
            } else {
                worker.hook(from, to);
            }
        }
    }
}
