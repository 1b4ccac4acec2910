package org.spanforest.engine.queue;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.engine.scheduler.KeptMemory;
import org.spanforest.engine.scheduler.Log;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.scheduler.WorkerWatch;

/**
 * A job queue's one thread, which starts with the first job. It keeps the deadlines, has stuck workers and dead
 * runtimes replaced, and lets go of unused memory. It wakes ten times a second while there are jobs, so no job needs a
 * timer of its own.
 */
final class Watchdog {
    private static final long TICK_NANOS = 100_000_000;

    private final JobQueue queue;
    private final RuntimeKeeper keeper;
    private final WorkerWatch watch;
    private final KeptMemory memory;
    private volatile @Nullable Thread thread;
    private volatile boolean stopped;
    private volatile boolean hadNewJob;

    /** When the thread will next look, or null while it is looking. */
    private volatile @Nullable Long nextLook;

    Watchdog(JobQueue queue, RuntimeKeeper keeper, WorkerWatch watch, KeptMemory memory) {
        this.queue = queue;
        this.keeper = keeper;
        this.watch = watch;
        this.memory = memory;
    }

    /** This is called under the queue's lock, and never after {@link #stop}. */
    void startOnce() {
        if (thread == null) {
            Thread started = DaemonThreads.named("spanforest-watchdog").newThread(this::run);
            started.start();
            thread = started;
        }
    }

    /** Sees that the next look comes in time for a new job. */
    void expect(PendingJob<?> pending) {
        hadNewJob = true;
        Long planned = nextLook;
        if (planned == null
                || planned - System.nanoTime() > TICK_NANOS
                || (pending.deadline != null && pending.expiresAt - planned < 0)) {
            wake();
        }
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    /** The thread ends when every worker has left its caller's function, or is stuck there. */
    void stop() {
        stopped = true;
        wake();
    }

    void awaitEnd() {
        Thread started = thread;
        if (started != null) {
            DaemonThreads.join(List.of(started), RuntimeSettings.CLOSE_TIMEOUT);
        }
    }

    private void run() {
        while (tick()) {
            // An interrupt would keep the thread from sleeping.
            Thread.interrupted();
        }
        // A runtime may have been started while the queue was shutting down.
        keeper.ifRunning(PhaseRuntime::stop);
        memory.release();
    }

    /** Looks once and sleeps, or returns false if the thread's work is over. */
    private boolean tick() {
        long wait = TICK_NANOS;
        try {
            nextLook = null;
            boolean ending = stopped;
            wait = look(System.nanoTime());
            if (ending && !watch.isWatching() && queue.pendingJobs().isEmpty()) {
                return false;
            }
            nextLook = System.nanoTime() + wait;
        } catch (OutOfMemoryError full) {
            // Logging could leave the host's logger half loaded. The replacement will name this cause.
            keeper.health().markBroken(full);
        } catch (Throwable thrown) {
            Log.warn(null, "The solver's watchdog failed, and will look again", thrown);
        }
        LockSupport.parkNanos(this, wait);
        return true;
    }

    /** Returns how long to sleep. */
    private long look(long now) {
        // Between the jobs of a busy caller the thread keeps ticking, which saves waking it for each.
        boolean busy = hadNewJob;
        hadNewJob = false;
        List<PendingJob<?>> pendingJobs = queue.pendingJobs();
        long wait = TICK_NANOS;
        for (PendingJob<?> pending : pendingJobs) {
            queue.expireIfDue(pending, now);
            pending.endIfFailed();
            queue.settle(pending);
            wait = pending.deadline == null || pending.expiresAt - now <= 0
                    ? wait
                    : Math.min(wait, pending.expiresAt - now);
        }
        watch.review(now, keeper::replaceStuck);
        if (!stopped) {
            keeper.keepRunning(pendingJobs);
        }
        long untilUnused = memory.releaseUnused(now);
        return busy || !pendingJobs.isEmpty() || watch.isWatching() ? wait : Math.max(wait, untilUnused);
    }
}
