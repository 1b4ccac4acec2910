package org.spanforest.engine.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.SolverRuntime;
import org.spanforest.engine.boruvka.state.Workspaces;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.testing.Await;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Script;

/** Queues, deadlines, closing and recovery, over both runtimes. */
@ParameterizedClass
@EnumSource(SolverRuntime.class)
class JobQueueTest {
    @Parameter
    SolverRuntime kind;

    private final List<PhaseRuntime> runtimes = new CopyOnWriteArrayList<>();
    private final List<String> replies = new CopyOnWriteArrayList<>();
    private JobQueue queue;

    @AfterEach
    void close() {
        queue.close();
    }

    @Test
    void queueIsBoundedAndDeadlinesEndARunningJobAndAQueuedOne() {
        open(1);
        endless("running", Duration.ofSeconds(1));
        endless("queued", Duration.ofMillis(300));
        endless("refused", null);
        expect("refused BUSY", "queued TIMED_OUT", "running TIMED_OUT");
    }

    @Test
    void loneCallerIsAdmittedRightAfterItsOwnTimeOut() {
        open(0);
        submit(
                "slow",
                Duration.ofMillis(30),
                () -> new Script(1, 2, (worker, stop) -> Await.until("it has timed out", () -> !replies.isEmpty())));
        expect("slow TIMED_OUT");
        quick("next");
        expect("slow TIMED_OUT", "next done");
    }

    @Test
    void closingFailsWhatIsPending() {
        open(1);
        endless("running", null);
        quick("queued");
        queue.close();
        quick("late");
        Await.until("the replies have come", () -> replies.size() >= 3);
        // Failures have no order: the runtime may answer the queued job while the running one is still being failed.
        assertThat(replies).containsExactlyInAnyOrder("running CLOSED", "queued CLOSED", "late CLOSED");
    }

    @Test
    void jobsOfARuntimeThatHasDiedRunOnTheNext() {
        open(1);
        runtimes.get(0).submit(new Job<>("of no size", null, null));
        quick("orphan");
        expect("orphan done");
        assertThat(runtimes).hasSize(2);
    }

    @Test
    void idleWorkGivesWayToARealJobAndWaitsForIt() throws InterruptedException {
        open(0);
        CountDownLatch working = new CountDownLatch(2);
        Job<String> idle = new Job<>("idle", new Job.Size(2, 1, false), () -> Script.endless(2, working));
        CompletableFuture<Boolean> open = CompletableFuture.supplyAsync(() -> runWhenIdle(idle, Duration.ofDays(1)));
        working.await();
        endless("real", null);
        assertThat(open).succeedsWithin(Duration.ofSeconds(30)).isEqualTo(true);
        assertThat(idle.outcome()).isCompletedExceptionally();

        Job<String> next = new Job<>("next", new Job.Size(2, 1, false), () -> Script.endless(2, working));
        assertThat(runWhenIdle(next, Duration.ofMillis(50))).isTrue();
        queue.close();
        assertThat(runWhenIdle(next, Duration.ofDays(1))).isFalse();
        assertThat(next.isStarted()).isFalse();
        expect("real CLOSED");
    }

    private boolean runWhenIdle(Job<String> job, Duration limit) {
        try {
            return queue.runWhenIdle(job, System.nanoTime() + limit.toNanos());
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }

    private void open(int capacity) {
        queue = new JobQueue(Runtimes.settings(2, false, 3), capacity, 2, new Workspaces(Duration.ofSeconds(1)));
        queue.start(settings -> {
            runtimes.add(Runtimes.start(kind, settings));
            return runtimes.get(runtimes.size() - 1);
        });
    }

    private void endless(String id, Duration deadline) {
        submit(id, deadline, () -> Script.endless(2, new CountDownLatch(2)));
    }

    private void quick(String id) {
        submit(id, null, () -> new Script(3, 2, (worker, stop) -> {}));
    }

    private void submit(String id, Duration deadline, Supplier<Computation<String>> computations) {
        queue.submit(new PendingJob<>(
                new Job<>(id, new Job.Size(2, 1, false), computations),
                deadline,
                null,
                false,
                new PendingJob.Reply<>() {
                    @Override
                    public void solved(String result) {
                        replies.add(id + " " + result);
                    }

                    @Override
                    public void failed(JobFailure failure) {
                        replies.add(id + " " + failure.reason());
                    }
                }));
    }

    private void expect(String... expected) {
        Await.until("the replies have come", () -> replies.size() >= expected.length);
        assertThat(replies).containsExactly(expected);
    }
}
