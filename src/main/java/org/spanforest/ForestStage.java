package org.spanforest;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.queue.PendingJob;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.graph.Forest;

/**
 * The stage of an asynchronous solve. Completing a stage runs its continuations, which may block. So the reply goes to
 * a private future first, and a callback thread then publishes it here. A caller that ends the stage has the job
 * cancelled before any continuation runs.
 */
final class ForestStage extends CompletableFuture<Forest> {
    private final JobSubmitter jobs;
    private final Set<ForestStage> completing;

    /** This is cancelled if the caller has ended the stage first. No caller's code depends on it. */
    private final CompletableFuture<Forest> reply = new CompletableFuture<>();

    /**
     * This completes after the reply, once the task that publishes it is queued. A caller that waits must not look
     * earlier, since only then can it tell whether that task has to wait for a callback thread.
     */
    private final CompletableFuture<Boolean> handedOver = new CompletableFuture<>();

    /** This is null until the caller has the stage. */
    private volatile @Nullable PendingJob<Forest> pending;

    private ForestStage(JobSubmitter jobs, Set<ForestStage> completing) {
        this.jobs = jobs;
        this.completing = completing;
    }

    /** The stage is in {@code completing} from its job's reply until its continuations have run. */
    static ForestStage submit(SolveRequest request, JobSubmitter jobs, Set<ForestStage> completing) {
        ForestStage stage = new ForestStage(jobs, completing);
        stage.pending = jobs.submit(request, null, new PendingJob.Reply<>() {
            @Override
            public void solved(Forest forest) {
                stage.reply.complete(forest);
                stage.handOver();
            }

            @Override
            public void failed(JobFailure failure) {
                stage.reply.completeExceptionally(new SolveException(failure));
                stage.handOver();
            }
        });
        // A refusal completes the stage before anyone can have added to it.
        stage.publish();
        return stage;
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
        cancelJob();
        return super.cancel(mayInterruptIfRunning);
    }

    @Override
    public boolean complete(Forest forest) {
        cancelJob();
        return super.complete(forest);
    }

    @Override
    public boolean completeExceptionally(Throwable failure) {
        requireNonNull(failure, "failure");
        cancelJob();
        return super.completeExceptionally(failure);
    }

    @Override
    public Forest join() {
        answered().join();
        publishIfAlone();
        return super.join();
    }

    @Override
    public Forest get() throws InterruptedException, ExecutionException {
        answered().get();
        publishIfAlone();
        return super.get();
    }

    @Override
    public Forest get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        long start = System.nanoTime();
        answered().get(timeout, unit);
        publishIfAlone();
        return super.get(unit.toNanos(timeout) - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
    }

    private CompletableFuture<?> answered() {
        if (!reply.isDone()) {
            jobs.refuseWorker("join or get");
        }
        return handedOver;
    }

    /**
     * A caller that only waits completes the stage itself, since other callers may be blocking all callback threads.
     */
    private void publishIfAlone() {
        if (getNumberOfDependents() == 0 || jobs.queue.continuations().isSaturated()) {
            publish();
        }
    }

    private void cancelJob() {
        if (reply.cancel(false)) {
            handedOver.complete(true);
            jobs.queue.fail(requireNonNull(pending), JobFailure.cancelled());
        }
    }

    private void handOver() {
        try {
            publishElsewhere();
        } finally {
            handedOver.complete(true);
        }
    }

    @SuppressWarnings("CollectionUndefinedEquality") // Stages are told apart by identity.
    private void publishElsewhere() {
        if (pending == null || reply.isCancelled()) {
            return;
        }
        completing.add(this);
        jobs.queue.continuations().execute(() -> {
            while (!isDone()) {
                try {
                    publish();
                } catch (OutOfMemoryError full) {
                    LockSupport.parkNanos(10_000_000);
                }
            }
            completing.remove(this);
        });
    }

    private void publish() {
        if (!reply.isDone() || reply.isCancelled()) {
            return;
        }
        try {
            super.complete(reply.join());
        } catch (CompletionException failed) {
            super.completeExceptionally(requireNonNull(failed.getCause()));
        }
    }
}
