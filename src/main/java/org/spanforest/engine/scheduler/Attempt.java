package org.spanforest.engine.scheduler;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolveException;

/**
 * One run of a job from the start. The scheduler calls {@link #advance}, has that many workers call {@link #work},
 * waits for them all, and repeats until {@code advance} returns 0. No worker is using the buffers by then, so it calls
 * {@link #conclude}. An attempt that runs <i>alone</i> is one call of {@code work}, by any worker.
 *
 * <p>The fields that are not volatile are written only in {@code advance}, or by the one worker of a phase of width 1.
 * The runtime's messages or its lock make those writes visible. Any thread may call {@link #dropBuffers}, but only
 * after the attempt has stopped, when its result will not be used.
 */
public final class Attempt<R> {

    private final Job<R> job;
    private final int number;
    private final boolean alone;
    private final RuntimeSettings settings;
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
    private final BooleanSupplier stop = this::isStopped;
    private final BooleanSupplier pause = this::isPaused;
    private @Nullable Computation<R> computation;
    private @Nullable Phase phase;
    private boolean alreadyAdvanced;
    private boolean buffersAbandoned;
    private int dispatches;
    private volatile @Nullable Throwable furtherFault;
    private volatile boolean pausing;
    private volatile long pauseAt;

    public Attempt(Job<R> job, boolean alone, RuntimeSettings settings) {
        this(job, 1, alone, settings);
    }

    private Attempt(Job<R> job, int number, boolean alone, RuntimeSettings settings) {
        this.job = job;
        this.number = number;
        this.alone = alone;
        this.settings = settings;
    }

    Job<R> job() {
        return job;
    }

    /** Moves to the next phase, or stays in one that was paused, and returns its width; 0 if the attempt is over. */
    public int advance() {
        pausing = false;
        try {
            if (!alreadyAdvanced && !isStopped()) {
                phase = nextPhase();
            }
        } catch (Throwable thrown) {
            abort(thrown);
        }
        alreadyAdvanced = false;
        if (phase == null || isStopped()) {
            return 0;
        }
        dispatches++;
        return phase.width();
    }

    /**
     * Does a worker's share of the current phase. It catches errors too: one that escaped into Akka would end the
     * host's JVM.
     *
     * @return false if the worker faulted
     */
    public boolean work(int worker) {
        WorkerWatch watch = job.watch;
        WorkerWatch.Entry entry = null;
        try {
            entry = watch == null ? null : watch.enter(this, worker);
            if (alone) {
                runWholeAttempt();
            } else if (requireNonNull(phase).width() == 1) {
                runSingleWorkerPhases();
            } else {
                phase.run(worker, stop, pause);
            }
            return true;
        } catch (Throwable thrown) {
            abort(thrown);
            return thrown instanceof JobFailure || thrown instanceof OutOfMemoryError;
        } finally {
            if (watch != null && entry != null) {
                watch.leave(entry);
            }
        }
    }

    /** No worker waits for another inside a phase, so one can do all the shares in turn. */
    private void runWholeAttempt() {
        dispatches = 1;
        while (!isStopped() && (phase = nextPhase()) != null) {
            for (int share = 0; share < phase.width(); share++) {
                phase.run(share, stop);
            }
        }
    }

    /**
     * Runs successive phases of width 1 without replying in between, since a reply and a new order would take longer
     * than such a phase.
     */
    private void runSingleWorkerPhases() {
        do {
            requireNonNull(phase).run(0, stop, pause);
            if (isStopped()) {
                return;
            }
            phase = nextPhase();
        } while (phase != null && phase.width() == 1 && !isPaused());
        alreadyAdvanced = true;
    }

    /**
     * Asks the workers to leave the current phase at this {@link System#nanoTime}, if the phase can be resumed later.
     */
    void pauseAt(long time) {
        pauseAt = time;
        pausing = true;
    }

    /** Records that a worker could not send its reply because the heap was full, which breaks the runtime. */
    public void lostReply(OutOfMemoryError full) {
        settings.health().markBroken(full);
    }

    /**
     * Records that a worker is stuck in this stopped attempt. It may still write to the buffers, so no other job may
     * reuse them.
     */
    void abandonBuffers() {
        buffersAbandoned = true;
    }

    /** Makes the other workers stop soon. The first cause is the one that is reported. */
    void abort(Throwable cause) {
        if (!fault.compareAndSet(null, cause)) {
            furtherFault = cause;
        }
    }

    /** Ends the job, or returns the attempt to run next if this one faulted and another is allowed. */
    public @Nullable Attempt<R> conclude() {
        R result = isStopped() ? null : result();
        Throwable cause = fault.get();
        // The buffers are given back before the job completes, so that the caller's next job can reuse them.
        if (computation != null && !buffersAbandoned && !(cause instanceof OutOfMemoryError)) {
            computation.close();
        }
        dropBuffers();
        if (!alone) {
            settings.health().follow(null);
        }
        if (result != null) {
            job.outcome().complete(result);
        }
        return cause == null ? null : afterFault(cause);
    }

    /**
     * Lets the buffers be collected. Any thread may call this once the attempt has stopped; a worker that is still
     * running has its own references.
     */
    void dropBuffers() {
        computation = null;
        phase = null;
    }

    private @Nullable Attempt<R> afterFault(Throwable cause) {
        if (furtherFault != null && !(cause instanceof OutOfMemoryError)) {
            job.warn("Another worker failed in attempt " + number + " too", furtherFault);
        }
        if (job.isOver()) {
            job.warn("Attempt " + number + " failed after its job had ended", cause);
        } else if (cause instanceof JobFailure failure) {
            job.fail(failure);
        } else if (cause instanceof OutOfMemoryError) {
            job.fail(job.outOfMemory(cause));
        } else if (number >= settings.maxAttempts() || !job.mayStartAgain()) {
            job.fail(new JobFailure(
                    SolveException.Reason.WORKER_FAILED,
                    "a worker failed in each of " + number + " attempts, last with " + cause,
                    cause));
        } else {
            job.warn("Attempt " + number + " of " + settings.maxAttempts() + " failed; starting again", cause);
            return new Attempt<>(job, number + 1, alone, settings);
        }
        return null;
    }

    private @Nullable R result() {
        try {
            R result = requireNonNull(computation).result(dispatches);
            job.debug(() -> "Solved in " + dispatches + " phases: " + result);
            return result;
        } catch (Throwable thrown) {
            abort(thrown);
            return null;
        }
    }

    private @Nullable Phase nextPhase() {
        if (computation == null) {
            job.debug(() -> "Attempt " + number + " starts on "
                    + (alone ? 1 : job.size().workers()) + " workers");
            computation = job.newComputation();
            if (!alone) {
                settings.health().follow(this);
            }
        }
        return phase != null && phase.hasMore() ? phase : computation.next();
    }

    /**
     * Returns whether the workers should stop. If the runtime is broken, the attempt ends without failing its job,
     * which the next runtime can run again.
     */
    boolean isStopped() {
        return fault.get() != null || job.isOver() || settings.health().isBroken();
    }

    private boolean isPaused() {
        return pausing && System.nanoTime() - pauseAt >= 0;
    }
}
