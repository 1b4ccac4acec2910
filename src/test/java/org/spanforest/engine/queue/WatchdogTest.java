package org.spanforest.engine.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.engine.scheduler.Attempt;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.testing.Await;

/** Deadlines, idleness and dead runtimes, with the test playing the runtime. */
class WatchdogTest {
    private final ScriptedQueue queue = new ScriptedQueue(3, false);

    @AfterEach
    void close() {
        queue.close();
    }

    @Test
    void deadlineWakesAWatchdogThatHadNothingToDoAndIsNeverEarly() {
        Await.until("it is idle", () -> queue.releases.get() > 0);
        long start = System.nanoTime();
        queue.submit("a", Duration.ofMillis(30), null);
        queue.expectReplies("a TIMED_OUT");
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(30));
    }

    @Test
    void workspaceIsLetGoOnlyAfterTheIdleTimeout() {
        PendingJob<String> pending = queue.submit("a", null, null);
        queue.submit("b", ScriptedQueue.IDLE_TIMEOUT, null);
        queue.expectReplies("b TIMED_OUT");
        int before = queue.releases.get();
        long start = System.nanoTime();
        queue.solve(pending);
        Await.until("it is idle", () -> queue.releases.get() > before);
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(ScriptedQueue.IDLE_TIMEOUT);
    }

    @Test
    void closingStopsTheRuntimeWaitsForItAndLetsGoOfTheWorkspace() {
        queue.close();
        assertThat(queue.orders).containsExactly("0 stop", "0 stop", "0 close");
        assertThat(queue.releases).hasPositiveValue();
    }

    @Test
    void brokenRuntimeIsReplacedUntilAJobHasUsedUpItsAttempts() {
        queue.submit("a", null, null);
        for (int runtime = 0; runtime < 3; runtime++) {
            String order = runtime + " a";
            Await.until(order + " is ordered", () -> queue.orders.contains(order));
            assertThat(queue.replies).isEmpty();
            queue.healths.get(runtime).markBroken();
        }
        queue.expectReplies("a WORKER_FAILED");
        assertThat(queue.orders).startsWith("0 a", "0 stop", "1 a", "1 stop", "2 a");
    }

    @Test
    void runtimeThatCanStartAfreshIsKeptAndGetsOnlyTheUnfinishedJobs() {
        queue.resettable = true;
        queue.solve(queue.submitAll("x", "a", "b").get(1));
        queue.expectOrders("0 a", "0 b");
        queue.healths.get(0).markBroken();
        queue.expectOrders("0 a", "0 b", "0 reset", "0 a");
    }

    @ParameterizedTest
    @CsvSource({"0 a, '0 stop,1 a'", "'0 a,start', '0 stop,1 a'", "a done, 0 a"})
    void whatAFullHeapCutsShortIsDoneAgain(String failing, String orders) {
        Set<String> failures = ConcurrentHashMap.newKeySet();
        failures.addAll(List.of(failing.split(",")));
        queue.before = what -> {
            if (failures.remove(what)) {
                throw new OutOfMemoryError();
            }
        };
        PendingJob<String> pending = queue.submit("a", null, null);
        assertThat(queue.healths.get(0).isBroken()).isEqualTo(failing.startsWith("0 a"));
        queue.expectOrders(orders.split(","));
        queue.solve(pending);
        queue.expectReplies("a done");
        assertThat(failures).isEmpty();
    }

    @Test
    void heapThatStaysFullCostsTheRunningJob() {
        PendingJob<String> running = queue.submit("running", null, null);
        new Attempt<>(running.job, false, new RuntimeSettings(2, false, 2, 1, queue.healths.get(0))).advance();
        AtomicInteger tries = new AtomicInteger();
        queue.before = what -> {
            if (!running.job.isOver()) {
                tries.incrementAndGet();
                throw new OutOfMemoryError();
            }
        };
        queue.submit("other", null, null).job.fail(JobFailure.cancelled());
        queue.expectReplies("running TOO_LARGE", "other CANCELLED");
        assertThat(tries).hasValue(2 + 5);
    }

    /** A thread that a pinned worker started would inherit its one CPU. */
    @Test
    void withPinnedWorkersTheWatchdogSendsTheReplies() {
        try (ScriptedQueue pinned = new ScriptedQueue(3, true)) {
            PendingJob<String> pending = pinned.submit("a", null, null);
            pinned.expectOrders("0 a");
            List<String> senders = new CopyOnWriteArrayList<>();
            pinned.before = what -> senders.add(Thread.currentThread().getName());
            pinned.solve(pending);
            pinned.expectReplies("a done");
            assertThat(senders).containsExactly("spanforest-watchdog");
        }
    }

    /** With pinned workers, each round that is posted wakes the watchdog. */
    @Test
    void runtimeThatDoesNothingIsReplacedAfterTwoSecondsHoweverOftenTheWatchdogWakes() {
        try (ScriptedQueue pinned = new ScriptedQueue(3, true)) {
            long start = System.nanoTime();
            PendingJob<String> pending = pinned.submit("a", null, null);
            Await.until("the job has been given again", () -> {
                pinned.real.post(pending, () -> {});
                return pinned.orders.size() >= 3;
            });
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(1800));
            assertThat(pinned.orders).containsExactly("0 a", "0 stop", "1 a");
            assertThat(pinned.healths).map(RuntimeHealth::isBroken).containsExactly(true, false);
        }
    }

    @Test
    void watchdogSleepsBetweenItsLooksAndForGoodWhenIdle() throws InterruptedException {
        Await.until("it is idle", () -> queue.releases.get() > 0);
        Thread.sleep(50);
        assertThat(queue.releases).hasValue(1);
        queue.submit("a", null, null);
        queue.submit("b", Duration.ofMillis(1), null);
        queue.expectReplies("b TIMED_OUT");
        Await.until("it sleeps", () -> queue.watchdog.getState() == Thread.State.TIMED_WAITING);
    }
}
