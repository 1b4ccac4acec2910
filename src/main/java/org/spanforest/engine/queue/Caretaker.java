package org.spanforest.engine.queue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.Pulse;
import org.spanforest.engine.scheduler.RuntimeSettings;

/**
 * A desk's one thread. It keeps the deadlines, replaces a runtime that has died, and gives that runtime's jobs to the
 * next. It wakes ten times a second while there are jobs, so no job needs a timer of its own.
 */
final class Caretaker {
    private static final long TICK_NANOS = 100_000_000;

    /** Counted in ticks and not in time, so that a pause of the whole JVM is not taken for a death. */
    private static final int TICKS_TO_DEATH = 20;

    private static final int TICKS_TO_SHED = 5;

    private final Desk desk;
    private final Duration idleTimeout;
    private final Runnable onIdle;
    private final Thread thread = DaemonThreads.named("spanforest-caretaker").newThread(this::run);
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
    private int flatTicks;
    private int starvedTicks;

    Caretaker(Desk desk, RuntimeSettings settings, Duration idleTimeout, Runnable onIdle) {
        this.desk = desk;
        this.settings = settings;
        this.idleTimeout = idleTimeout;
        this.onIdle = onIdle;
    }

    void start(Function<RuntimeSettings, PhaseRuntime> factory) {
        runtimes = factory;
        runtime = factory.apply(settings);
        thread.start();
    }

    void handOver(Ticket<?> ticket) {
        Long planned = nextLook;
        long now = System.nanoTime();
        if (planned == null
                || planned - now > TICK_NANOS
                || (ticket.deadline != null && ticket.expiresAt - planned < 0)) {
            wake();
        }
        give(ticket);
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

    static void expireIfDue(Ticket<?> ticket, long now) {
        if (ticket.deadline != null && now - ticket.expiresAt >= 0) {
            ticket.fail(new JobFailure(JobFailure.Kind.TIMED_OUT, "the job passed its deadline of " + ticket.deadline));
        }
    }

    /** Gives a job to the runtime, unless that one has it already. */
    private void give(Ticket<?> ticket) {
        RuntimeSettings current = settings;
        PhaseRuntime taker = runtime;
        try {
            if (taker != null
                    && !current.pulse().isBroken()
                    && !current.pulse().equals(ticket.givenTo.getAndSet(current.pulse()))) {
                taker.submit(ticket.job);
            }
        } catch (OutOfMemoryError full) {
            current.pulse().markBroken();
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
                flatTicks = 0;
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
                settings.pulse().shed(full);
            }
        } catch (OutOfMemoryError stillFull) {
            settings.pulse().markBroken();
        }
    }

    /** Returns how long to sleep. */
    private long look() {
        List<Ticket<?>> tickets = desk.tickets();
        long now = System.nanoTime();
        long wait = TICK_NANOS;
        for (Ticket<?> ticket : tickets) {
            synchronized (desk) {
                expireIfDue(ticket, now);
                desk.settle(ticket);
            }
            wait = ticket.deadline == null || ticket.hasFailed() ? wait : Math.min(wait, ticket.expiresAt - now);
        }
        List<Ticket<?>> unfinished =
                tickets.stream().filter(ticket -> !ticket.job.isOver()).toList();
        if (hasDied(!unfinished.isEmpty(), now)) {
            replaceRuntime(unfinished);
        }
        unfinished.forEach(this::give);
        return tickets.isEmpty() ? whileIdle(now - desk.lastReply()) : wait;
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
        Pulse pulse = settings.pulse();
        if (now - lastTick >= TICK_NANOS) {
            flatTicks = hasWork && pulse.isFlatSince(reading) ? flatTicks + 1 : 0;
            reading = pulse.reading();
            lastTick = now;
        }
        return hasWork && !stopped && (runtime == null || pulse.isBroken() || flatTicks >= TICKS_TO_DEATH);
    }

    private void replaceRuntime(List<Ticket<?>> unfinished) {
        flatTicks = 0;
        RuntimeSettings old = settings;
        old.pulse().markBroken();
        for (Ticket<?> ticket : unfinished) {
            if (ticket.restarts++ == old.maxAttempts()) {
                desk.fail(
                        ticket,
                        new JobFailure(
                                JobFailure.Kind.WORKER_FAILED,
                                "the solver's threads died or stalled " + ticket.restarts + " times"));
            }
        }
        RuntimeSettings fresh =
                new RuntimeSettings(old.workers(), old.pinCpus(), old.maxAttempts(), old.maxBytes(), new Pulse());
        PhaseRuntime dead = runtime;
        if (dead == null || !dead.reset(fresh)) {
            runtime = null;
            if (dead != null) {
                dead.stop();
            }
            runtime = runtimes.apply(fresh);
        }
        // Last, so that whoever sees the new pulse also sees its runtime.
        settings = fresh;
    }
}
