package org.spanforest.engine.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.testing.Await;
import org.spanforest.testing.Script;

/** A warm-up's jobs have the runtime only while no real job wants it, with the test playing the runtime. */
class IdleWorkTest {
    private static final Duration LONG = Duration.ofHours(1);
    private static final Duration SHORT = Duration.ofMillis(20);
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final ScriptedQueue queue = new ScriptedQueue(3, false);
    private final Job<String> idle =
            new Job<>("idle", new Job.Size(2, 1, false), () -> new Script(1, 2, (worker, stop) -> {}));

    @AfterEach
    void close() {
        queue.close();
    }

    @Test
    void realJobCancelsItBeforeReachingTheRuntime() {
        FutureTask<Boolean> waiting = runWhenIdle(LONG);
        queue.expectOrders("0 idle");
        assertThat(queue.load()).isEqualTo("0 running, 0 waiting");
        Await.until("the watchdog looks after the kept memory", () -> queue.looks.get() > 0);
        queue.before = order -> assertThat(idle.isOver()).isTrue();

        queue.submit("real", null, null);

        queue.expectOrders("0 idle", "0 real");
        assertThat(waiting).succeedsWithin(TIMEOUT).isEqualTo(true);
        assertThat(queue.replies).isEmpty();
    }

    @Test
    void itStartsOnlyOnceTheRealJobsHaveEnded() {
        PendingJob<String> real = queue.submit("real", null, null);
        assertThat(runWhenIdle(SHORT)).succeedsWithin(TIMEOUT).isEqualTo(true);
        assertThat(queue.orders).containsExactly("0 real");

        runWhenIdle(LONG);
        queue.solve(real);

        queue.expectOrders("0 real", "0 idle");
    }

    @Test
    void itIsCancelledWhenItsTimeIsOver() {
        assertThat(runWhenIdle(SHORT)).succeedsWithin(TIMEOUT).isEqualTo(true);
        assertThat(idle.isOver()).isTrue();
    }

    @Test
    void shuttingDownCancelsItAndAdmitsNoOther() {
        FutureTask<Boolean> waiting = runWhenIdle(LONG);
        queue.expectOrders("0 idle");

        queue.real.shutDown();

        assertThat(waiting).succeedsWithin(TIMEOUT);
        assertThat(runWhenIdle(LONG)).succeedsWithin(TIMEOUT).isEqualTo(false);
        assertThat(queue.orders).containsOnlyOnce("0 idle");
    }

    private FutureTask<Boolean> runWhenIdle(Duration limit) {
        FutureTask<Boolean> task =
                new FutureTask<>(() -> queue.real.runWhenIdle(idle, System.nanoTime() + limit.toNanos()));
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return task;
    }
}
