package org.spanforest.engine.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Script;

/** Who is sent where, with the test playing the two workers and the clock. */
class SchedulerTest {
    private static final long MILLISECOND = 1_000_000;

    private final Attempt<?>[] given = new Attempt<?>[2];

    /** It starts in the past, so that a pause that is asked for is due at once. */
    private long now = System.nanoTime() - 1000 * MILLISECOND;

    private final Scheduler scheduler = new Scheduler(
            new RuntimeSettings(2, CpuChoice.NONE, 2, 100, new RuntimeHealth()),
            (worker, attempt) -> {
                assertThat(given[worker])
                        .as("the last order of worker " + worker)
                        .isNull();
                given[worker] = attempt;
            },
            () -> now);

    @Test
    void largeJobsRunOneAtATimeAndPhaseByPhase() {
        Job<String> first = large("first", 2, 10);
        large("second", 1, 10);
        expect("first first");
        answer(1);
        scheduler.done(1, given[0]);
        expect("first -");
        answer(0, 0, 1);
        assertThat(first.outcome()).isCompletedWithValue("done");
        expect("second second");
    }

    @Test
    void smallJobsRunWholeAndSideBySide() {
        Job<String> first = small("a", 1, 10);
        small("b", 1, 10);
        small("c", 2, 10);
        expect("a b");
        answer(0);
        assertThat(first.outcome()).isCompleted();
        expect("c b");
    }

    @Test
    void smallJobThatIsAloneGetsTheWorkersItWants() {
        small("wide", 2, 10);
        expect("wide wide");
    }

    @Test
    void smallJobsThatWaitTogetherRunAside() {
        large("large", 1, 100);
        small("a", 2, 10);
        small("b", 2, 10);
        answer(0, 1);
        expect("a b");
    }

    @Test
    void smallJobsRunBetweenPhasesForAQuantumAndThenLeaveTheLargeOneAsLong() {
        large("large", 9, 10);
        List.of("a", "b", "c", "d").forEach(id -> small(id, 1, 10));
        answer(0, 1);
        expect("a b");
        now += MILLISECOND - 1;
        answer(0);
        expect("c b");
        now += 1;
        answer(0);
        expect("- b");
        now += 2 * MILLISECOND;
        answer(1);
        expect("large large");
        now += MILLISECOND - 1;
        answer(0, 1);
        expect("large large");
        now += 1;
        answer(0);
        expect("d large");
    }

    @ParameterizedTest
    @CsvSource({"90, true", "91, false"})
    void largeJobIsAskedToPauseForASmallOneThatFits(long bytes, boolean asked) {
        List<Boolean> paused = new ArrayList<>();
        submit("large", new Job.Size(2, 10, false), () -> Script.watchingForAPause(2, paused));
        small("small", 1, bytes);
        answer(0);
        assertThat(paused).containsExactly(asked);
    }

    @Test
    void smallJobsTakeTheWorkerThatAPhaseHasLeftIdleUntilTheLargeJobIsOwedTooMuch() {
        submit("large", new Job.Size(2, 10, false), () -> new Script(9, 2, (worker, stop) -> {}));
        answer(1);
        small("a", 1, 10);
        expect("large a");
        for (String next : List.of("b", "c")) {
            answer(0);
            now += MILLISECOND + 1;
            answer(1, 1);
            small(next, 1, 10);
        }
        expect("large -");
        now += 2;
        small("d", 1, 10);
        expect("large c");
    }

    @Test
    void smallJobThatWaitsForMemoryIsNotOvertaken() {
        large("running", 1, 95);
        small("small", 1, 10);
        large("later", 1, 95);
        small("last", 1, 10);
        answer(0, 1);
        expect("small -");
        answer(0);
        expect("later later");
    }

    @Test
    void stuckWorkerIsReplacedUnlessItHasAnswered() {
        Job<String> job = large("ended", 1, 10);
        large("next", 1, 10);
        Attempt<?> attempt = given[0];
        job.fail(JobFailure.cancelled());
        answer(0);
        scheduler.stuck(0, attempt, () -> given[1] = null);
        expect("- ended");
        scheduler.stuck(1, attempt, () -> given[1] = null);
        expect("next next");
    }

    @Test
    void memoryIsSharedUpToTheLimitAndALoneJobMayPassIt() {
        small("huge", 1, 500);
        small("a", 1, 50);
        small("b", 1, 50);
        small("c", 1, 51);
        expect("huge -");
        answer(0);
        expect("a b");
        answer(0);
        expect("- b");
        answer(1);
        expect("c -");
    }

    @Test
    void largeJobThatWaitsForMemoryIsNotOvertaken() {
        small("running", 1, 10);
        large("large", 1, 95);
        small("later", 1, 10);
        expect("running -");
        answer(0);
        expect("large large");
    }

    @Test
    void lostWorkersJobRunsAgainAndAnIdleOneIsNoLoss() {
        Job<String> job = small("small", 1, 60);
        small("next", 1, 60);
        scheduler.lost(1);
        for (int attempt = 0; attempt < 2; attempt++) {
            expect("small -");
            given[0] = null;
            scheduler.lost(0);
        }
        assertThat(Runtimes.failureOf(job)).hasRootCauseMessage("worker 0 stopped");
        expect("next -");
    }

    @Test
    void jobThatEndedInTheQueueIsNeitherRunNorKept() {
        large("running", 1, 10);
        WeakReference<Job<String>> cancelled = new WeakReference<>(large("cancelled", 1, 10));
        cancelled.get().fail(JobFailure.cancelled());
        Job<String> last = large("also cancelled", 1, 10);
        System.gc();
        assertThat(cancelled.get()).isNull();
        last.fail(JobFailure.cancelled());
        answer(0, 1);
        expect("- -");
    }

    private Job<String> large(String id, int phases, long bytes) {
        return submit(id, new Job.Size(2, bytes, false), () -> new Script(phases, 2, (worker, stop) -> {}));
    }

    private Job<String> small(String id, int width, long bytes) {
        return submit(id, new Job.Size(width, bytes, true), () -> new Script(3, width, (worker, stop) -> {}));
    }

    private Job<String> submit(String id, Job.Size size, Supplier<Computation<String>> computations) {
        Job<String> job = new Job<>(id, size, computations);
        scheduler.submit(job);
        return job;
    }

    private void answer(int... workers) {
        for (int worker : workers) {
            Attempt<?> attempt = given[worker];
            given[worker] = null;
            attempt.work(worker);
            scheduler.done(worker, attempt);
        }
    }

    private void expect(String jobsOfTheWorkers) {
        assertThat(Arrays.stream(given)
                        .map(attempt -> attempt == null ? "-" : attempt.job().id()))
                .containsExactly(jobsOfTheWorkers.split(" "));
    }
}
