package org.spanforest.engine.scheduler;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolveException;

/**
 * A request for a result, which ends exactly once. Any thread may end it; the workers then notice and stop.
 * Thread-safe.
 */
public final class Job<R> {
    /** The MDC key under which log lines carry the job's id. */
    public static final String MDC_KEY = "spanforestJob";

    /**
     * What a job asks of a runtime.
     *
     * @param workers the width of its widest phase
     * @param bytes the most memory that it takes
     * @param small whether it is so short that it may run on one worker, beside other jobs
     */
    public record Size(int workers, long bytes, boolean small) {}

    private final String id;
    private final Size size;
    private final Supplier<Computation<R>> computations;
    private final CompletableFuture<R> outcome = new CompletableFuture<>();
    private final AtomicInteger attempts = new AtomicInteger();

    /** The watch over the workers if the job calls a distance function, and otherwise null. */
    final @Nullable WorkerWatch watch;

    /** Creates a job. {@code computations} supplies a new computation for each attempt. */
    public Job(String id, Size size, Supplier<Computation<R>> computations) {
        this(id, size, computations, null);
    }

    /** Creates a job that calls a distance function, unless {@code watch} is null. */
    public Job(String id, Size size, Supplier<Computation<R>> computations, @Nullable WorkerWatch watch) {
        this.watch = watch;
        this.id = id;
        this.size = size;
        this.computations = computations;
    }

    public String id() {
        return id;
    }

    public Size size() {
        return size;
    }

    /** Completes with the result, or with a {@link JobFailure}. */
    public CompletableFuture<R> outcome() {
        return outcome;
    }

    public boolean isStarted() {
        return attempts.get() > 0;
    }

    /** Returns how often the job has been started again. */
    public int retries() {
        return Math.max(0, attempts.get() - 1);
    }

    /**
     * Returns false once a distance function may have been called, since the API promises to call it at most once for a
     * pair.
     */
    public boolean mayStartAgain() {
        return watch == null || !isStarted();
    }

    public boolean isOver() {
        return outcome.isDone();
    }

    /** Runs an action on the thread that ends the job, or at once if it has ended. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the action.
    public void whenOver(Runnable action) {
        outcome.whenComplete((result, failure) -> action.run());
    }

    public void fail(JobFailure failure) {
        if (outcome.completeExceptionally(failure)) {
            debug(() -> "Failed: " + failure.getMessage());
        }
    }

    public JobFailure outOfMemory(Throwable cause) {
        return new JobFailure(
                SolveException.Reason.TOO_LARGE,
                "the heap ran out in a job of up to " + ((size.bytes() >> 20) + 1) + " MiB; grant more with -Xmx",
                cause);
    }

    public void debug(Supplier<String> message) {
        Log.debug(id, message);
    }

    public void warn(String message, @Nullable Throwable cause) {
        Log.warn(id, message, cause);
    }

    Computation<R> newComputation() {
        attempts.incrementAndGet();
        return computations.get();
    }
}
