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
import org.spanforest.engine.scheduler.Pulse;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.testing.Await;

/** Deadlines, idleness and dead runtimes, with the test playing the runtime. */
class CaretakerTest {
    private final ScriptedDesk desk = new ScriptedDesk(3, false);

    @AfterEach
    void close() {
        desk.close();
    }

    @Test
    void deadlineWakesACaretakerThatHadNothingToDoAndIsNeverEarly() {
        Await.until("it is idle", () -> desk.releases.get() > 0);
        long start = System.nanoTime();
        desk.submit("a", Duration.ofMillis(30), null);
        desk.expectReplies("a TIMED_OUT");
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(30));
    }

    @Test
    void workspaceIsLetGoOnlyAfterTheIdleTimeout() {
        Ticket<String> ticket = desk.submit("a", null, null);
        desk.submit("b", ScriptedDesk.IDLE_TIMEOUT, null);
        desk.expectReplies("b TIMED_OUT");
        int before = desk.releases.get();
        long start = System.nanoTime();
        desk.solve(ticket);
        Await.until("it is idle", () -> desk.releases.get() > before);
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(ScriptedDesk.IDLE_TIMEOUT);
    }

    @Test
    void closingStopsTheRuntimeWaitsForItAndLetsGoOfTheWorkspace() {
        desk.close();
        assertThat(desk.orders).containsExactly("0 stop", "0 stop", "0 close");
        assertThat(desk.releases).hasPositiveValue();
    }

    @Test
    void brokenRuntimeIsReplacedUntilAJobHasUsedUpItsAttempts() {
        desk.submit("a", null, null);
        for (int runtime = 0; runtime < 3; runtime++) {
            String order = runtime + " a";
            Await.until(order + " is ordered", () -> desk.orders.contains(order));
            assertThat(desk.replies).isEmpty();
            desk.pulses.get(runtime).markBroken();
        }
        desk.expectReplies("a WORKER_FAILED");
        assertThat(desk.orders).startsWith("0 a", "0 stop", "1 a", "1 stop", "2 a");
    }

    @Test
    void runtimeThatCanStartAfreshIsKeptAndGetsOnlyTheUnfinishedJobs() {
        desk.resettable = true;
        desk.solve(desk.submitAll("x", "a", "b").get(1));
        desk.expectOrders("0 a", "0 b");
        desk.pulses.get(0).markBroken();
        desk.expectOrders("0 a", "0 b", "0 reset", "0 a");
    }

    @ParameterizedTest
    @CsvSource({"0 a, '0 stop,1 a'", "'0 a,start', '0 stop,1 a'", "a done, 0 a"})
    void whatAFullHeapCutsShortIsDoneAgain(String failing, String orders) {
        Set<String> failures = ConcurrentHashMap.newKeySet();
        failures.addAll(List.of(failing.split(",")));
        desk.before = what -> {
            if (failures.remove(what)) {
                throw new OutOfMemoryError();
            }
        };
        Ticket<String> ticket = desk.submit("a", null, null);
        assertThat(desk.pulses.get(0).isBroken()).isEqualTo(failing.startsWith("0 a"));
        desk.expectOrders(orders.split(","));
        desk.solve(ticket);
        desk.expectReplies("a done");
        assertThat(failures).isEmpty();
    }

    @Test
    void heapThatStaysFullCostsTheRunningJob() {
        Ticket<String> running = desk.submit("running", null, null);
        new Attempt<>(running.job, false, new RuntimeSettings(2, false, 2, 1, desk.pulses.get(0))).advance();
        AtomicInteger tries = new AtomicInteger();
        desk.before = what -> {
            if (!running.job.isOver()) {
                tries.incrementAndGet();
                throw new OutOfMemoryError();
            }
        };
        desk.submit("other", null, null).job.fail(JobFailure.cancelled());
        desk.expectReplies("running TOO_LARGE", "other CANCELLED");
        assertThat(tries).hasValue(2 + 5);
    }

    /** A thread that a pinned worker started would inherit its one CPU. */
    @Test
    void withPinnedWorkersTheCaretakerSendsTheReplies() {
        try (ScriptedDesk pinned = new ScriptedDesk(3, true)) {
            Ticket<String> ticket = pinned.submit("a", null, null);
            pinned.expectOrders("0 a");
            List<String> senders = new CopyOnWriteArrayList<>();
            pinned.before = what -> senders.add(Thread.currentThread().getName());
            pinned.solve(ticket);
            pinned.expectReplies("a done");
            assertThat(senders).containsExactly("spanforest-caretaker");
        }
    }

    /** With pinned workers, each round that is posted wakes the caretaker. */
    @Test
    void runtimeThatDoesNothingIsReplacedAfterTwoSecondsHoweverOftenTheCaretakerWakes() {
        try (ScriptedDesk pinned = new ScriptedDesk(3, true)) {
            long start = System.nanoTime();
            Ticket<String> ticket = pinned.submit("a", null, null);
            Await.until("the job has been given again", () -> {
                pinned.real.post(ticket, () -> {});
                return pinned.orders.size() >= 3;
            });
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(1800));
            assertThat(pinned.orders).containsExactly("0 a", "0 stop", "1 a");
            assertThat(pinned.pulses).map(Pulse::isBroken).containsExactly(true, false);
        }
    }

    @Test
    void caretakerSleepsBetweenItsLooksAndForGoodWhenIdle() throws InterruptedException {
        Await.until("it is idle", () -> desk.releases.get() > 0);
        Thread.sleep(50);
        assertThat(desk.releases).hasValue(1);
        desk.submit("a", null, null);
        desk.submit("b", Duration.ofMillis(1), null);
        desk.expectReplies("b TIMED_OUT");
        Await.until("it sleeps", () -> desk.caretaker.getState() == Thread.State.TIMED_WAITING);
    }
}
