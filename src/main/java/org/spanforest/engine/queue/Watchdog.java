package org.spanforest.engine.queue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;

/**
 * A job queue's one thread. It keeps the deadlines, replaces a runtime that has died, and gives that runtime's jobs to
 * the next. It wakes ten times a second while there are jobs, so no job needs a timer of its own.
 */
final class Watchdog {
    private static final long TICK_NANOS = 100_000_000;

    /** Counted in ticks and not in time, so that a pause of the whole JVM is not taken for a death. */
    private static final int TICKS_TO_DEATH = 20;

    private static final int TICKS_TO_SHED = 5;

    private final JobQueue queue;
    private final Duration idleTimeout;
    private final Runnable onIdle;
    private final Thread thread = DaemonThreads.named("spanforest-watchdog").newThread(this::run);
    private Function<RuntimeSettings, PhaseRuntime> runtimes = unstarted -> {
        throw new IllegalStateException("not started");
    };

    private volatile RuntimeSettings settings;
    private volatile @Nullable PhaseRuntime runtime;
    private volatile boolean stopped;

    /** When the thread will next look, or null while it is looking or has nothing to look for. */
    private volatile @Nullable Long nextLook;

    // Only the thread uses these.
    private long reading;
    private long lastTick = System.nanoTime();
    private int stalledTicks;
    private int starvedTicks;

    Watchdog(JobQueue queue, RuntimeSettings settings, Duration idleTimeout, Runnable onIdle) {
        this.queue = queue;
        this.settings = settings;
        this.idleTimeout = idleTimeout;
        this.onIdle = onIdle;
    }

    void start(Function<RuntimeSettings, PhaseRuntime> factory) {
        runtimes = factory;
        runtime = factory.apply(settings);
        thread.start();
    }

    void handOver(PendingJob<?> pending) {
        Long planned = nextLook;
        long now = System.nanoTime();
        if (planned == null
                || planned - now > TICK_NANOS
                || (pending.deadline != null && pending.expiresAt - planned < 0)) {
            wake();
        }
        give(pending);
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    void stop() {
        stopped = true;
        wake();
        PhaseRuntime current = runtime;
        if (current != null) {
            current.stop();
        }
    }

    void awaitEnd() {
        DaemonThreads.join(List.of(thread), RuntimeSettings.PATIENCE);
        PhaseRuntime current = runtime;
        if (current != null) {
            current.close();
        }
    }

    static void expireIfDue(PendingJob<?> pending, long now) {
        if (pending.deadline != null && now - pending.expiresAt >= 0) {
            pending.fail(
                    new JobFailure(JobFailure.Kind.TIMED_OUT, "the job passed its deadline of " + pending.deadline));
        }
    }

    /** Gives a job to the runtime, unless that one has it already. */
    private void give(PendingJob<?> pending) {
        RuntimeSettings current = settings;
        PhaseRuntime taker = runtime;
        try {
            if (taker != null
                    && !current.health().isBroken()
                    && !current.health().equals(pending.givenTo.getAndSet(current.health()))) {
                taker.submit(pending.job);
            }
        } catch (OutOfMemoryError full) {
            current.health().markBroken();
        }
    }

    private void run() {
        while (!stopped) {
            long wait = TICK_NANOS;
            try {
                nextLook = null;
                wait = look();
                nextLook = System.nanoTime() + wait;
                starvedTicks = 0;
            } catch (Throwable thrown) {
                // The heap is full, or no runtime can be started. The next look tries again.
                stalledTicks = 0;
                relieve(thrown);
            }
            Thread.interrupted();
            LockSupport.parkNanos(this, wait);
        }
        PhaseRuntime last = runtime;
        if (last != null) {
            last.stop();
        }
        onIdle.run();
    }

    private void relieve(Throwable thrown) {
        try {
            if (thrown instanceof OutOfMemoryError full && ++starvedTicks >= TICKS_TO_SHED) {
                settings.health().shed(full);
            }
        } catch (OutOfMemoryError stillFull) {
            settings.health().markBroken();
        }
    }

    /** Returns how long to sleep. */
    private long look() {
        List<PendingJob<?>> pendingJobs = queue.pendingJobs();
        long now = System.nanoTime();
        long wait = TICK_NANOS;
        for (PendingJob<?> pending : pendingJobs) {
            synchronized (queue) {
                expireIfDue(pending, now);
                queue.settle(pending);
            }
            wait = pending.deadline == null || pending.hasFailed() ? wait : Math.min(wait, pending.expiresAt - now);
        }
        List<PendingJob<?>> unfinished =
                pendingJobs.stream().filter(pending -> !pending.job.isOver()).toList();
        if (hasDied(!unfinished.isEmpty(), now)) {
            replaceRuntime(unfinished);
        }
        unfinished.forEach(this::give);
        return pendingJobs.isEmpty() ? whileIdle(now - queue.lastReply()) : wait;
    }

    private long whileIdle(long idleNanos) {
        long left = idleTimeout.toNanos() - idleNanos;
        if (left <= 0) {
            onIdle.run();
            return Long.MAX_VALUE / 4;
        }
        // Between the jobs of a busy caller it keeps ticking, which saves waking it for each.
        return idleNanos < TICK_NANOS ? Math.min(left, TICK_NANOS) : left;
    }

    private boolean hasDied(boolean hasWork, long now) {
        RuntimeHealth health = settings.health();
        if (now - lastTick >= TICK_NANOS) {
            stalledTicks = hasWork && health.isIdleSince(reading) ? stalledTicks + 1 : 0;
            reading = health.reading();
            lastTick = now;
        }
        return hasWork && !stopped && (runtime == null || health.isBroken() || stalledTicks >= TICKS_TO_DEATH);
    }

    private void replaceRuntime(List<PendingJob<?>> unfinished) {
        stalledTicks = 0;
        RuntimeSettings old = settings;
        old.health().markBroken();
        for (PendingJob<?> pending : unfinished) {
            if (pending.restarts++ == old.maxAttempts()) {
                queue.fail(
                        pending,
                        new JobFailure(
                                JobFailure.Kind.WORKER_FAILED,
                                "the solver's threads died or stalled " + pending.restarts + " times"));
            }
        }
        RuntimeSettings fresh = new RuntimeSettings(
                old.workers(), old.pinCpus(), old.maxAttempts(), old.maxBytes(), new RuntimeHealth());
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
    }
}
