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

    public PendingJob(Job<R> job, @Nullable Duration deadline, @Nullable Object recipient, Reply<R> reply) {
        this.job = job;
        this.deadline = deadline;
        this.recipient = recipient;
        this.reply = reply;
        expiresAt = System.nanoTime() + (deadline == null || deadline.isNegative() ? 0 : deadline.toNanos());
    }

    /** Fails the job, also when it has a result that is still held back. */
    void fail(JobFailure cause) {
        markFailed(cause);
        job.fail(cause);
    }

    void markFailed(JobFailure cause) {
        if (!hasFailed()) {
            failure = cause;
        }
    }

    boolean hasFailed() {
        return failure != null || job.outcome().isCompletedExceptionally();
    }

    /** A failure goes out at once. A result waits for the listener, and for the recipient's earlier jobs. */
    boolean isDue() {
        return hasFailed() || (job.isOver() && !reporting && progress.isEmpty() && earlier == null);
    }

    void sendReply() {
        JobFailure cause = failure;
        R result = null;
        try {
            result = cause == null ? job.outcome().join() : null;
        } catch (CompletionException failed) {
            cause = (JobFailure) failed.getCause();
        }
        if (result == null) {
            reply.failed(requireNonNull(cause));
        } else {
            reply.solved(result);
        }
    }
}
