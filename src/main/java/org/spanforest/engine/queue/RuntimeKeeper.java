package org.spanforest.engine.queue;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolveException;
import org.spanforest.engine.scheduler.Attempt;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.Log;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;

/**
 * Holds a queue's runtime, and replaces it on evidence of its death: a thread has died, or an error was seen where it
 * could lose a message. Silence is no evidence, so a slow machine only makes things slow. Any thread may give it a job,
 * and only the {@link Watchdog} replaces anything.
 */
final class RuntimeKeeper {
    private final JobQueue queue;
    private Function<RuntimeSettings, PhaseRuntime> runtimes = unstarted -> {
        throw new IllegalStateException("not started");
    };

    private volatile RuntimeSettings settings;
    private volatile @Nullable PhaseRuntime runtime;

    RuntimeKeeper(JobQueue queue, RuntimeSettings settings) {
        this.queue = queue;
        this.settings = settings;
    }

    void start(Function<RuntimeSettings, PhaseRuntime> factory) {
        runtimes = factory;
        runtime = factory.apply(settings);
    }

    RuntimeHealth health() {
        return settings.health();
    }

    /** Gives a job to the runtime, unless that one has it already. */
    void give(PendingJob<?> pending) {
        RuntimeHealth health = health();
        PhaseRuntime taker = runtime;
        try {
            if (taker != null
                    && !pending.job.isOver()
                    && !health.isBroken()
                    && !health.equals(pending.givenTo.getAndSet(health))) {
                taker.submit(pending.job);
            }
        } catch (OutOfMemoryError full) {
            health.markBroken(full);
        }
    }

    void replaceStuck(Attempt<?> attempt, int worker) {
        queue.count(Tally.Event.WORKER_REPLACED);
        ifRunning(current -> current.replaceStuck(attempt, worker));
    }

    /**
     * Sees that each job is failed or is with a live runtime. A new one takes memory, so only a job gets one started.
     */
    void keepRunning(List<PendingJob<?>> pendingJobs) {
        ifRunning(PhaseRuntime::checkThreads);
        Throwable cause = health().cause();
        boolean needed = false;
        for (PendingJob<?> pending : pendingJobs) {
            if (cause != null && !pending.job.isOver()) {
                failUnlessItMayRunAgain(pending, cause);
                needed |= !pending.job.isOver();
            }
        }
        if (cause != null && needed) {
            replace(cause);
        }
        pendingJobs.forEach(this::give);
    }

    /** There is no runtime while a replacement cannot be started. */
    void ifRunning(Consumer<PhaseRuntime> action) {
        PhaseRuntime current = runtime;
        if (current != null) {
            action.accept(current);
        }
    }

    private void replace(Throwable cause) {
        RuntimeSettings fresh = settings.withFreshHealth();
        PhaseRuntime dead = runtime;
        if (dead == null || !dead.reset(fresh)) {
            runtime = null;
            if (dead != null) {
                dead.stop();
            }
            runtime = runtimes.apply(fresh);
        }
        // This comes last, so that whoever sees the new health also sees its runtime.
        settings = fresh;
        queue.count(Tally.Event.RUNTIME_REPLACED);
        Log.warn(null, "Replaced the solver's runtime, which had died", cause);
    }

    /** A job that was running when the heap ran out would most likely fill it again. */
    private void failUnlessItMayRunAgain(PendingJob<?> pending, Throwable cause) {
        boolean usedUp = pending.restarts++ >= settings.maxAttempts() || !pending.job.mayStartAgain();
        if (cause instanceof OutOfMemoryError && (usedUp || pending.job.isStarted())) {
            queue.fail(pending, pending.job.outOfMemory(cause));
        } else if (usedUp) {
            String message = "the solver's runtime died, and the job may not run again: " + cause;
            queue.fail(pending, new JobFailure(SolveException.Reason.WORKER_FAILED, message, cause));
        }
    }
}
