package org.spanforest.engine.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.spanforest.SolveException;
import org.spanforest.testing.CapturedLog;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Script;

/** One attempt, with the test playing the scheduler and the workers. */
class AttemptTest {
    private final RuntimeSettings settings = Runtimes.settings(2, false, 2);
    private final RuntimeHealth health = settings.health();
    private final List<String> events = new ArrayList<>();
    private Runnable duringWork = () -> {};
    private Runnable duringDecision = () -> {};
    private Job<Integer> job;

    @Test
    void narrowPhasesRunBackToBackAndTheBuffersAreFreeBeforeTheReply() {
        Attempt<Integer> attempt = attempt(false, 1, 1, 2, 1);
        job.whenOver(() -> events.add("reply"));
        assertThat(job.isStarted()).isFalse();
        assertThat(runToTheEnd(attempt)).containsExactly(1, 2, 1);
        assertThat(job.isStarted()).isTrue();
        assertThat(attempt.conclude()).isNull();
        assertThat(events).containsExactly("0:0", "1:0", "2:0", "2:1", "3:0", "close", "reply");
        assertThat(job.outcome()).isCompletedWithValue(3);
    }

    @Test
    void attemptThatRunsAloneDoesEveryShareInOneCall() {
        Attempt<Integer> attempt = attempt(true, 2, 1);
        assertThat(attempt.work(1)).isTrue();
        attempt.conclude();
        assertThat(events).containsExactly("0:0", "0:1", "1:0", "close");
        assertThat(job.outcome()).isCompletedWithValue(1);
    }

    @Test
    void pauseEndsARunOfNarrowPhasesOnceItIsDue() {
        Attempt<Integer> attempt = attempt(false, 1, 1, 1);
        attempt.advance();
        attempt.pauseAt(System.nanoTime());
        attempt.work(0);
        assertThat(events).containsExactly("0:0");
        attempt.advance();
        attempt.pauseAt(System.nanoTime() + TimeUnit.HOURS.toNanos(1));
        attempt.work(0);
        assertThat(events).containsExactly("0:0", "1:0", "2:0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void jobThatHasEndedRunsNoFurtherPhaseAndIsNotRetried(boolean alone) {
        Attempt<Integer> attempt = attempt(alone, 1, 1);
        duringWork = () -> job.fail(JobFailure.cancelled());
        assertThat(alone ? 1 : attempt.advance()).isOne();
        attempt.work(0);
        assertThat(attempt.advance()).isZero();
        assertThat(attempt.conclude()).isNull();
        assertThat(events).containsExactly("0:0", "close");
        assertThat(Runtimes.failureOf(job).reason()).isEqualTo(SolveException.Reason.CANCELLED);
    }

    /** The first decision is for the first phase, the second finds no more, and the third is the result. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void decisionThatThrowsIsRetriedWithAWarningAndThenFailsTheJob(int faulty) {
        AtomicInteger decisions = new AtomicInteger();
        duringDecision = () -> assertThat(decisions.incrementAndGet()).isNotEqualTo(faulty);
        Attempt<Integer> first = attempt(false, 2);
        try (CapturedLog log = new CapturedLog()) {
            runToTheEnd(first);
            Attempt<Integer> second = first.conclude();
            decisions.set(0);
            runToTheEnd(second);
            assertThat(second.conclude()).isNull();
            assertThat(log.lines())
                    .map(line -> line.replaceAll("(?s), last with.*", ""))
                    .containsExactly(
                            "id Attempt 1 starts on 2 workers",
                            "id Attempt 1 of 2 failed; starting again",
                            "id Attempt 2 starts on 2 workers",
                            "id Failed: a worker failed in each of 2 attempts");
        }
        assertThat(Runtimes.failureOf(job)).hasCauseInstanceOf(AssertionError.class);
        assertThat(MDC.get(Job.MDC_KEY)).isNull();
    }

    @Test
    void solvedJobIsLogged() {
        Attempt<Integer> attempt = attempt(true, 2);
        try (CapturedLog log = new CapturedLog()) {
            attempt.work(0);
            attempt.conclude();
            assertThat(log.lines()).containsExactly("id Attempt 1 starts on 1 workers", "id Solved in 1 phases: 1");
        }
    }

    @Test
    void workerIsBlamedOnlyForAFaultOfItsOwn() {
        assertThat(workThrowing(new IllegalStateException()).work(0)).isFalse();

        Attempt<Integer> refusing = workThrowing(JobFailure.closed());
        assertThat(refusing.work(0)).isTrue();
        assertThat(refusing.conclude()).isNull();
        assertThat(Runtimes.failureOf(job).reason()).isEqualTo(SolveException.Reason.CLOSED);
    }

    @Test
    void fullHeapFailsTheJobAndDropsItsBuffers() {
        Attempt<Integer> attempt = attempt(true, 1);
        duringWork = () -> {
            throw new OutOfMemoryError();
        };
        assertThat(attempt.work(0)).isTrue();
        assertThat(attempt.conclude()).isNull();
        assertThat(events).doesNotContain("close");
        assertThat(Runtimes.failureOf(job)).hasMessageContaining("up to 6 MiB");
    }

    @Test
    void attemptOnABrokenRuntimeStopsAndLeavesItsJobOpen() {
        Attempt<Integer> attempt = attempt(true, 1, 1);
        OutOfMemoryError full = new OutOfMemoryError();
        duringWork = () -> attempt.lostReply(full);
        attempt.work(0);
        health.markBroken(new IllegalStateException("a later one"));
        assertThat(attempt.conclude()).isNull();
        assertThat(events).containsExactly("0:0", "close");
        assertThat(job.isOver()).isFalse();
        assertThat(health.cause()).isSameAs(full);
    }

    @Test
    void jobWithAFunctionIsNotRetried() {
        job = new Job<>("id", new Job.Size(2, 1, false), () -> new Recording(new int[] {1}), new WorkerWatch());
        Attempt<Integer> attempt = new Attempt<>(job, true, settings);
        duringWork = () -> Objects.requireNonNull(null);
        attempt.work(0);
        assertThat(attempt.conclude()).isNull();
        assertThat(Runtimes.failureOf(job)).hasCauseInstanceOf(NullPointerException.class);
    }

    @Test
    void faultsThatAreNoJobsReplyAreLogged() {
        Attempt<Integer> attempt = attempt(false, 2);
        duringWork = () -> Objects.requireNonNull(null);
        runToTheEnd(attempt);
        job.fail(JobFailure.cancelled());
        try (CapturedLog log = new CapturedLog()) {
            assertThat(attempt.conclude()).isNull();
            assertThat(log.lines())
                    .containsExactly(
                            "id Another worker failed in attempt 1 too", "id Attempt 1 failed after its job had ended");
        }
    }

    @Test
    void stuckWorkerKeepsTheBuffers() {
        Attempt<Integer> attempt = attempt(false, 2);
        attempt.advance();
        job.fail(JobFailure.cancelled());
        attempt.abandonBuffers();
        assertThat(attempt.conclude()).isNull();
        assertThat(events).isEmpty();
    }

    @Test
    void mainAttemptLosesItsBuffersWhenTheRuntimeBreaksThoughAnotherRanBesideIt() {
        List<WeakReference<Recording>> buffers = new ArrayList<>();
        Attempt<Integer> main = new Attempt<>(
                new Job<>("main", new Job.Size(2, 1, false), () -> {
                    Recording computation = new Recording(new int[] {2});
                    buffers.add(new WeakReference<>(computation));
                    return computation;
                }),
                false,
                settings);
        main.advance();
        Attempt<Integer> aside = attempt(true, 1);
        aside.work(0);
        aside.conclude();
        health.markBroken(new OutOfMemoryError());
        System.gc();
        assertThat(buffers.get(0).get()).isNull();
        assertThat(main.advance()).isZero();
    }

    private Attempt<Integer> workThrowing(RuntimeException thrown) {
        duringWork = () -> {
            throw thrown;
        };
        return attempt(true, 1);
    }

    /** Returns the width of each dispatch. */
    private static List<Integer> runToTheEnd(Attempt<?> attempt) {
        List<Integer> widths = new ArrayList<>();
        for (int width = attempt.advance(); width > 0 && widths.size() < 9; width = attempt.advance()) {
            widths.add(width);
            IntStream.range(0, width).forEach(attempt::work);
        }
        return widths;
    }

    private Attempt<Integer> attempt(boolean alone, int... widths) {
        job = new Job<>("id", new Job.Size(2, 5L << 20, false), () -> new Recording(widths));
        return new Attempt<>(job, alone, settings);
    }

    /** Notes each share as "phase:worker". Its result is the number of dispatches. */
    private final class Recording implements Computation<Integer> {
        private final int[] widths;
        private int phases;

        Recording(int[] widths) {
            this.widths = widths;
        }

        @Override
        public Phase next() {
            duringDecision.run();
            int phase = phases++;
            return phase >= widths.length
                    ? null
                    : new Script(1, widths[phase], (worker, stop) -> {
                                events.add(phase + ":" + worker);
                                duringWork.run();
                            })
                            .next();
        }

        @Override
        public Integer result(int dispatches) {
            duringDecision.run();
            return dispatches;
        }

        @Override
        public void close() {
            events.add("close");
        }
    }
}
