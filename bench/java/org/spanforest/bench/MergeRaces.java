package org.spanforest.bench;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;
import org.spanforest.testing.MergeContest;
import org.spanforest.testing.MergeContest.Kind;

/**
 * The merges on real processors, whose memory orders the tests' interleavings leave out. In {@code OneEdge} both
 * workers have picked the same edge. In {@code Path} the second plays two workers in turn, so that two cores suffice.
 * The {@code Hook} races are those of the default algorithm: along a chain, and for one child. jcstress finds only the
 * methods that a test declares itself, so the tests cannot share them.
 */
@Outcome(id = "SOUND", expect = Expect.ACCEPTABLE)
@Outcome(expect = Expect.FORBIDDEN)
public final class MergeRaces {
    private MergeRaces() {}

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class CasOneEdge {
        private final MergeContest contest = new MergeContest(Kind.CAS);

        @Actor
        public void first() {
            contest.worker(1).union(0, 1);
        }

        @Actor
        public void second() {
            contest.worker(2).union(0, 1);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class CasPath {
        private final MergeContest contest = new MergeContest(Kind.CAS);

        @Actor
        public void first() {
            contest.worker(1).union(1, 2);
        }

        @Actor
        public void second() {
            contest.worker(2).union(0, 1).union(1, 2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class CasHookChain {
        private final MergeContest contest = new MergeContest(Kind.CAS);

        @Actor
        public void first() {
            contest.worker(1).hook(2, 1);
        }

        @Actor
        public void second() {
            contest.worker(2).hook(1, 0).hook(3, 2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class CasHookOneChild {
        private final MergeContest contest = new MergeContest(Kind.CAS);

        @Actor
        public void first() {
            contest.worker(1).hook(1, 0);
        }

        @Actor
        public void second() {
            contest.worker(2).hook(1, 2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class LockOneEdge {
        private final MergeContest contest = new MergeContest(Kind.LOCK);

        @Actor
        public void first() {
            contest.worker(1).union(0, 1);
        }

        @Actor
        public void second() {
            contest.worker(2).union(0, 1);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class LockPath {
        private final MergeContest contest = new MergeContest(Kind.LOCK);

        @Actor
        public void first() {
            contest.worker(1).union(1, 2);
        }

        @Actor
        public void second() {
            contest.worker(2).union(0, 1).union(1, 2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class LockHookChain {
        private final MergeContest contest = new MergeContest(Kind.LOCK);

        @Actor
        public void first() {
            contest.worker(1).hook(2, 1);
        }

        @Actor
        public void second() {
            contest.worker(2).hook(1, 0).hook(3, 2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class LockHookOneChild {
        private final MergeContest contest = new MergeContest(Kind.LOCK);

        @Actor
        public void first() {
            contest.worker(1).hook(1, 0);
        }

        @Actor
        public void second() {
            contest.worker(2).hook(1, 2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class PrintedLockOneEdge {
        private final MergeContest contest = new MergeContest(Kind.PRINTED_LOCK);

        @Actor
        public void first() {
            contest.worker(1).union(0, 1);
        }

        @Actor
        public void second() {
            contest.worker(2).union(0, 1);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }

    @JCStressTest
    @JCStressMeta(MergeRaces.class)
    @State
    public static class PrintedCasPath {
        private final MergeContest contest = new MergeContest(Kind.PRINTED_CAS);

        @Actor
        public void first() {
            contest.worker(1).union(1, 2);
        }

        @Actor
        public void second() {
            contest.worker(2).union(0, 1).union(1, 2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = contest.verdict();
        }
    }
}
