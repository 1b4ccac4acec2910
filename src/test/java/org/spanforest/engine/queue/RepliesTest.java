package org.spanforest.engine.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.SolveException;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.testing.Await;
import org.spanforest.testing.CapturedLog;
import org.spanforest.testing.Soak;

/** Each job gets one reply, in its turn, with the test playing the runtime. */
class RepliesTest {
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();
    private final ScriptedQueue queue = new ScriptedQueue(3, false);

    @AfterEach
    void close() {
        gate.complete(true);
        queue.close();
    }

    @Test
    void resultsForOneRecipientKeepTheirOrderAndOthersPass() {
        List<PendingJob<String>> pendingJobs = queue.submitAll("x", "a", "b", "c");
        PendingJob<String> other = queue.submit("other", null, "y");
        List.of(pendingJobs.get(2), pendingJobs.get(1), other).forEach(queue::solve);
        assertThat(queue.replies).containsExactly("other done");
        assertThat(queue.load()).isEqualTo("0 running, 3 waiting");
        queue.solve(pendingJobs.get(0));
        assertThat(queue.replies).containsExactly("other done", "a done", "b done", "c done");
    }

    @ParameterizedTest
    @CsvSource({"a, b c later", "b, a c later", "c, a b later"})
    void failureGoesOutAtOnceAndLeavesTheOrderWhole(String cancelled, String rest) {
        List<PendingJob<String>> pendingJobs = new ArrayList<>(queue.submitAll("x", "a", "b", "c"));
        queue.real.cancel(cancelled);
        assertThat(queue.replies).containsExactly(cancelled + " CANCELLED");
        pendingJobs.add(queue.submit("later", null, "x"));
        Collections.reverse(pendingJobs);
        pendingJobs.forEach(queue::solve);
        queue.solve(queue.submit("last", null, "x"));
        assertThat(queue.replies.subList(1, queue.replies.size()))
                .isEqualTo(Stream.of((rest + " last").split(" "))
                        .map(id -> id + " done")
                        .toList());
    }

    @Test
    void jobThatIsRefusedNeverReachesTheRuntime() {
        queue.submit("late", Duration.ofSeconds(-1), null);
        queue.submit("now", Duration.ZERO, null);
        queue.submitAll(null, "a", "b", "c", "d", "one too many");
        assertThat(queue.replies).containsExactly("late TIMED_OUT", "now TIMED_OUT", "one too many BUSY");
        queue.expectOrders("0 a", "0 b", "0 c", "0 d");
    }

    @Test
    void runtimesFailureIsTheReply() {
        queue.submit("a", null, null).job.fail(new JobFailure(SolveException.Reason.TOO_LARGE, "no room"));
        assertThat(queue.replies).containsExactly("a TOO_LARGE");
    }

    @Test
    void shuttingDownFailsAResultThatWasHeldBackToo() {
        List<PendingJob<String>> pendingJobs = queue.submitAll("x", "a", "b");
        queue.solve(pendingJobs.get(1));
        queue.real.shutDown();
        queue.submit("late", null, null);
        assertThat(queue.replies).containsExactly("a CLOSED", "b CLOSED", "late CLOSED");
        assertThat(pendingJobs.get(0).job.isOver()).isTrue();
        assertThat(queue.orders).contains("0 stop");
    }

    @Test
    void listenerRunsInOrderOnAnotherThreadBeforeTheResultEvenIfItThrows() {
        PendingJob<String> pending = queue.submit("a", null, null);
        Thread caller = Thread.currentThread();
        try (CapturedLog log = new CapturedLog()) {
            queue.real.post(pending, () -> queue.replies.add("first " + caller.equals(Thread.currentThread())));
            queue.expectReplies("first false");
            queue.real.post(pending, gate::join);
            queue.real.post(pending, () -> Objects.requireNonNull(null));
            queue.real.post(pending, () -> queue.replies.add("last"));
            queue.solve(pending);
            assertThat(queue.replies).hasSize(1);
            gate.complete(true);
            queue.expectReplies("first false", "last", "a done");
            assertThat(log.lines()).containsExactly("a The progress listener threw; the job goes on");
        }
    }

    @Test
    void failureDoesNotWaitForTheListenerAndEndsItsCalls() {
        PendingJob<String> pending = queue.submit("a", null, null);
        queue.real.post(pending, gate::join);
        queue.real.post(pending, () -> queue.replies.add("heard"));
        queue.real.fail(pending, JobFailure.cancelled());
        assertThat(queue.replies).containsExactly("a CANCELLED");
        gate.complete(true);
        Await.until("the listener's thread is done", () -> {
            synchronized (queue.real) {
                return !pending.reporting;
            }
        });
        assertThat(queue.replies).containsExactly("a CANCELLED");
    }

    @Test
    void continuationRunsOnAnotherThread() {
        assertThat(CompletableFuture.supplyAsync(() -> Thread.currentThread().getName(), queue.real.continuations()))
                .succeedsWithin(Duration.ofMinutes(1))
                .isEqualTo("spanforest-callback");
    }

    @Test
    void drainingAdmitsNothingAndEndsWithTheLastReplyOrItsLimit() throws InterruptedException {
        PendingJob<String> pending = queue.submit("a", null, null);
        long start = System.nanoTime();
        assertThat(queue.real.drain(Duration.ofMillis(20))).isFalse();
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(20));
        queue.real.drainThen(ChronoUnit.FOREVER.getDuration(), () -> queue.replies.add("drained"));
        queue.submit("late", null, null);
        Await.until(
                "the drain waits",
                () -> Soak.threads().stream()
                        .anyMatch(thread ->
                                thread.getName().endsWith("drain") && thread.getState() == Thread.State.TIMED_WAITING));
        queue.solve(pending);
        queue.expectReplies("late CLOSED", "a done", "drained");
        assertThat(queue.real.drain(Duration.ZERO)).isTrue();
    }

    @Test
    void resultThatIsHeldBackCanStillBeCancelled() {
        queue.solve(queue.submitAll("x", "a", "b").get(1));
        queue.real.cancel("b");
        assertThat(queue.replies).containsExactly("b CANCELLED");
    }

    @Test
    void resultThatWaitsForItsTurnOutlivesItsDeadline() {
        PendingJob<String> first = queue.submit("a", null, "x");
        PendingJob<String> second = queue.submit("b", Duration.ofDays(1), "x");
        queue.solve(second);
        queue.real.expireIfDue(second, second.expiresAt);
        queue.solve(first);
        assertThat(queue.replies).containsExactly("a done", "b done");
    }

    @Test
    void resultsThatWaitForTheirTurnAreSeenAndFillTheQueueOnlyForTheirRecipient() {
        List<PendingJob<String>> pendingJobs = queue.submitAll("x", "a", "b", "c", "d");
        pendingJobs.forEach(queue::begin);
        pendingJobs.subList(1, 4).forEach(queue::solve);
        assertThat(queue.load()).isEqualTo("1 running, 3 waiting");
        queue.submit("e", null, "x");
        queue.submitAll("y", "f", "g", "h", "i");
        assertThat(queue.replies).containsExactly("e BUSY", "i BUSY");
    }

    @Test
    void backpressuredJobIsNeverRefusedAndTakesNobodysPlace() {
        queue.submit("first", null, null, true, null);
        queue.submitAll(null, "a", "b", "c", "d", "e");
        queue.submit("last", null, null, true, null);
        assertThat(queue.replies).containsExactly("e BUSY");
        assertThat(queue.load()).isEqualTo("0 running, 6 waiting");
    }

    @Test
    void repliesAreCountedByOutcomeWithTheirRetries() {
        List<PendingJob<String>> pendingJobs = queue.submitAll(null, "a", "b", "c", "d", "e");
        List.of(0, 0, 0, 1).forEach(job -> queue.begin(pendingJobs.get(job)));
        pendingJobs.subList(0, 3).forEach(queue::solve);
        assertThat(List.of(queue.count(Tally.Event.SOLVED), queue.count(Tally.Event.RETRIED)))
                .containsExactly(3L, 2L);
        List<Long> failures = queue.real.tally(
                tally -> List.of(tally.of(SolveException.Reason.BUSY), tally.of(SolveException.Reason.CLOSED)));
        assertThat(failures).containsExactly(1L, 0L);
    }
}
