package org.spanforest.engine.queue;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.RuntimeHealth;

/**
 * A job as its caller sees it: a deadline, some progress, and then one reply. Its {@link JobQueue}'s lock guards it.
 */
public final class PendingJob<R> {
    /** Takes the one reply, under the queue's lock: it hands it on, and runs none of the caller's code. */
    public interface Reply<R> {
        void solved(R result);

        void failed(JobFailure failure);
    }

    final Job<R> job;
    final @Nullable Duration deadline;
    final long expiresAt;

    /** Results for the same recipient go out in the order in which they were asked for. */
    final @Nullable Object recipient;

    /** Whether the caller limits its own jobs, so that this one takes no place in the queue. */
    final boolean backpressured;

    /** Calls of the listener. Workers add to it without the lock. */
    final Queue<Runnable> progress = new ConcurrentLinkedQueue<>();

    /** The health of the runtime that has the job. It is set without the lock. */
    final AtomicReference<@Nullable RuntimeHealth> givenTo = new AtomicReference<>();

    @Nullable
    PendingJob<?> earlier;

    @Nullable
    PendingJob<?> later;

    boolean reporting;
    int restarts;

    private final Reply<R> reply;
    private volatile @Nullable JobFailure failure;

    public PendingJob(
            Job<R> job,
            @Nullable Duration deadline,
            @Nullable Object recipient,
            boolean backpressured,
            Reply<R> reply) {
        this.backpressured = backpressured;
        this.job = job;
        this.deadline = deadline;
        this.recipient = recipient;
        this.reply = reply;
        expiresAt = System.nanoTime() + (deadline == null || deadline.isNegative() ? 0 : deadline.toNanos());
    }

    /** Makes a failure the reply, also in place of a result that is still held back. The first failure counts. */
    void markFailed(JobFailure cause) {
        if (!hasFailed()) {
            failure = cause;
        }
    }

    /** Ends the job if it has been marked. This is done outside the lock, since it writes to the host's log. */
    void endIfFailed() {
        JobFailure cause = failure;
        if (cause != null) {
            job.fail(cause);
        }
    }

    boolean hasFailed() {
        return failure != null || job.outcome().isCompletedExceptionally();
    }

    /** Returns whether the job has ended, and its listener has nothing left to hear. */
    boolean isFinished() {
        return job.isOver() && (hasFailed() || (!reporting && progress.isEmpty()));
    }

    /** A failure goes out at once. A result waits for the recipient's earlier jobs. */
    boolean isDue() {
        return isFinished() && (hasFailed() || earlier == null);
    }

    /** A job that has finished in time keeps its result, however long that waits for its turn. */
    boolean isOverdue(long now) {
        return deadline != null && now - expiresAt >= 0 && !isFinished();
    }

    void sendReply(Tally tally) {
        JobFailure cause = failure;
        R result = null;
        try {
            result = cause == null ? job.outcome().join() : null;
        } catch (CompletionException failed) {
            cause = (JobFailure) failed.getCause();
        }
        if (result == null) {
            reply.failed(requireNonNull(cause));
            tally.add(cause.reason());
        } else {
            reply.solved(result);
            tally.add(Tally.Event.SOLVED, 1);
        }
        tally.add(Tally.Event.RETRIED, job.retries());
    }
}
