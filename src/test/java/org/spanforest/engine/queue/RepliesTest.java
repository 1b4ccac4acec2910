package org.spanforest.engine.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.testing.Await;
import org.spanforest.testing.CapturedLog;
import org.spanforest.testing.Soak;

/** Each job gets one reply, in its turn, with the test playing the runtime. */
class RepliesTest {
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();
    private final ScriptedDesk desk = new ScriptedDesk(3, false);

    @AfterEach
    void close() {
        gate.complete(true);
        desk.close();
    }

    @Test
    void resultsForOneRecipientKeepTheirOrderAndOthersPass() {
        List<Ticket<String>> tickets = desk.submitAll("x", "a", "b", "c");
        Ticket<String> other = desk.submit("other", null, "y");
        List.of(tickets.get(2), tickets.get(1), other).forEach(desk::solve);
        assertThat(desk.replies).containsExactly("other done");
        assertThat(desk.real.pending()).map(Job::id).containsExactly("a");
        desk.solve(tickets.get(0));
        assertThat(desk.replies).containsExactly("other done", "a done", "b done", "c done");
    }

    @ParameterizedTest
    @CsvSource({"a, b c later", "b, a c later", "c, a b later"})
    void failureGoesOutAtOnceAndLeavesTheOrderWhole(String cancelled, String rest) {
        List<Ticket<String>> tickets = new ArrayList<>(desk.submitAll("x", "a", "b", "c"));
        desk.real.cancel(cancelled);
        assertThat(desk.replies).containsExactly(cancelled + " CANCELLED");
        tickets.add(desk.submit("later", null, "x"));
        Collections.reverse(tickets);
        tickets.forEach(desk::solve);
        desk.solve(desk.submit("last", null, "x"));
        assertThat(desk.replies.subList(1, desk.replies.size()))
                .isEqualTo(Stream.of((rest + " last").split(" "))
                        .map(id -> id + " done")
                        .toList());
    }

    @Test
    void jobThatIsRefusedNeverReachesTheRuntime() {
        desk.submit("late", Duration.ofSeconds(-1), null);
        desk.submit("now", Duration.ZERO, null);
        desk.submitAll(null, "a", "b", "c", "d", "one too many");
        assertThat(desk.replies).containsExactly("late TIMED_OUT", "now TIMED_OUT", "one too many BUSY");
        desk.expectOrders("0 a", "0 b", "0 c", "0 d");
    }

    @Test
    void runtimesFailureIsTheReply() {
        desk.submit("a", null, null).job.fail(new JobFailure(JobFailure.Kind.TOO_LARGE, "no room"));
        assertThat(desk.replies).containsExactly("a TOO_LARGE");
    }

    @Test
    void shuttingDownFailsAResultThatWasHeldBackToo() {
        List<Ticket<String>> tickets = desk.submitAll("x", "a", "b");
        desk.solve(tickets.get(1));
        desk.real.shutDown();
        desk.submit("late", null, null);
        assertThat(desk.replies).containsExactly("a CLOSED", "b CLOSED", "late CLOSED");
        assertThat(tickets.get(0).job.isOver()).isTrue();
        assertThat(desk.orders).contains("0 stop");
        assertThatThrownBy(() -> desk.real.callBack(() -> {})).isInstanceOf(RejectedExecutionException.class);
    }

    @Test
    void listenerRunsInOrderOnAnotherThreadBeforeTheResultEvenIfItThrows() {
        Ticket<String> ticket = desk.submit("a", null, null);
        Thread caller = Thread.currentThread();
        try (CapturedLog log = new CapturedLog()) {
            desk.real.post(ticket, () -> desk.replies.add("first " + caller.equals(Thread.currentThread())));
            desk.expectReplies("first false");
            desk.real.post(ticket, gate::join);
            desk.real.post(ticket, () -> Objects.requireNonNull(null));
            desk.real.post(ticket, () -> desk.replies.add("last"));
            desk.solve(ticket);
            assertThat(desk.replies).hasSize(1);
            gate.complete(true);
            desk.expectReplies("first false", "last", "a done");
            assertThat(log.lines()).containsExactly("a The progress listener threw; the job goes on");
        }
    }

    @Test
    void failureDoesNotWaitForTheListenerAndEndsItsCalls() {
        Ticket<String> ticket = desk.submit("a", null, null);
        desk.real.post(ticket, gate::join);
        desk.real.post(ticket, () -> desk.replies.add("heard"));
        desk.real.fail(ticket, JobFailure.cancelled());
        assertThat(desk.replies).containsExactly("a CANCELLED");
        gate.complete(true);
        Await.until("the listener's thread is done", () -> {
            synchronized (desk.real) {
                return !ticket.reporting;
            }
        });
        assertThat(desk.replies).containsExactly("a CANCELLED");
    }

    @Test
    void continuationRunsOnAnotherThread() {
        assertThat(CompletableFuture.supplyAsync(() -> Thread.currentThread().getName(), desk.real::callBack))
                .succeedsWithin(Duration.ofMinutes(1))
                .isEqualTo("spanforest-callback");
    }

    @Test
    void drainingAdmitsNothingAndEndsWithTheLastReplyOrItsLimit() throws InterruptedException {
        Ticket<String> ticket = desk.submit("a", null, null);
        long start = System.nanoTime();
        assertThat(desk.real.drain(Duration.ofMillis(20))).isFalse();
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(20));
        desk.real.drainThen(ChronoUnit.FOREVER.getDuration(), () -> desk.replies.add("drained"));
        desk.submit("late", null, null);
        Await.until(
                "the drain waits",
                () -> Soak.threads().stream()
                        .anyMatch(thread ->
                                thread.getName().endsWith("drain") && thread.getState() == Thread.State.TIMED_WAITING));
        desk.solve(ticket);
        desk.expectReplies("late CLOSED", "a done", "drained");
        assertThat(desk.real.drain(Duration.ZERO)).isTrue();
    }

    @Test
    void resultThatIsHeldBackCanStillBeCancelled() {
        desk.solve(desk.submitAll("x", "a", "b").get(1));
        desk.real.cancel("b");
        assertThat(desk.replies).containsExactly("b CANCELLED");
    }
}
