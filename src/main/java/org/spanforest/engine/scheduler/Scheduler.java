package org.spanforest.engine.scheduler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides what each worker does next, for both runtimes. Not thread-safe.
 *
 * <p>One <i>main</i> job at a time runs phase by phase, on as many workers as it wants, and none of its phases starts
 * until every worker has answered for the last. Small jobs run <i>aside</i>, each whole on one worker. While there is a
 * main job they run in interludes: it pauses, and afterwards is left alone for as long as the interlude took. So a
 * small job waits a millisecond or so, and the main job has the workers at least half of the time.
 */
public final class Scheduler {
    private static final long QUANTUM_NANOS = 1_000_000;

    /** Sends a worker to work. */
    public interface Orders {
        void send(int worker, Attempt<?> attempt);
    }

    private final RuntimeSettings settings;
    private final Orders orders;
    private final LongSupplier clock;
    private final Queue<Job<?>> large = new ArrayDeque<>();
    private final Queue<Job<?>> small = new ArrayDeque<>();

    /** What each worker has been sent and has not answered for. */
    private final @Nullable Attempt<?>[] given;

    private @Nullable Attempt<?> main;
    private int inPhase;
    private int aside;
    private long bytes;
    private boolean inInterlude;
    private long interludeStart;
    private long undisturbedUntil;

    public Scheduler(RuntimeSettings settings, Orders orders) {
        this(settings, orders, System::nanoTime);
    }

    /** Tests pass a clock that they set themselves. */
    Scheduler(RuntimeSettings settings, Orders orders, LongSupplier clock) {
        this.settings = settings;
        this.orders = orders;
        this.clock = clock;
        undisturbedUntil = clock.getAsLong();
        given = new Attempt<?>[settings.workers()];
    }

    public void submit(Job<?> job) {
        // Jobs that were cancelled in the queue would otherwise hold their graphs until their turn.
        if (Integer.bitCount(large.size()) == 1) {
            large.removeIf(Job::isOver);
        }
        (job.size().small() ? small : large).add(job);
        proceed();
    }

    /** An answer that is not awaited changes nothing. */
    public void done(int worker, Attempt<?> attempt) {
        if (!attempt.equals(given[worker])) {
            return;
        }
        given[worker] = null;
        if (attempt.equals(main)) {
            inPhase--;
        } else {
            Attempt<?> retry = conclude(attempt);
            if (retry == null) {
                aside--;
            } else {
                send(worker, retry);
            }
        }
        proceed();
    }

    /** The worker has stopped, and another has taken its place. */
    public void lost(int worker) {
        Attempt<?> attempt = given[worker];
        if (attempt != null) {
            attempt.abort(new IllegalStateException("worker " + worker + " stopped"));
            done(worker, attempt);
        }
    }

    private void proceed() {
        while (inPhase == 0) {
            chooseMain();
            runAside();
            if (main == null || aside > 0) {
                return;
            }
            endInterlude();
            int width = main.advance();
            inPhase = width;
            // The last to answer was most likely a low one, and may be the thread that runs this.
            for (int worker = width - 1; worker >= 0; worker--) {
                send(worker, main);
            }
            if (width == 0) {
                main = conclude(main);
            }
        }
        Job<?> next = first(small);
        if (next != null && fits(next)) {
            requireNonNull(main).pauseAt(undisturbedUntil);
        }
    }

    /** A small job is the main one only if it has the solver to itself. */
    private void chooseMain() {
        boolean onlyLarge = first(large) != null || aside > 0 || small.size() > 1;
        Queue<Job<?>> queue = onlyLarge ? large : small;
        Job<?> next = main == null ? first(queue) : null;
        if (next != null && fits(next) && (onlyLarge || next.size().workers() > 1)) {
            main = start(queue.remove(), false);
        }
    }

    private void runAside() {
        for (int worker = 0; worker < given.length && mayRunAside(); worker++) {
            if (given[worker] == null) {
                if (main != null && !inInterlude) {
                    inInterlude = true;
                    interludeStart = clock.getAsLong();
                }
                aside++;
                send(worker, start(small.remove(), true));
            }
        }
    }

    private boolean mayRunAside() {
        Job<?> next = first(small);
        if (next == null || !fits(next)) {
            return false;
        }
        if (main == null) {
            // A large job that waits for memory is not overtaken.
            return first(large) == null;
        }
        long now = clock.getAsLong();
        return inInterlude ? now - interludeStart < QUANTUM_NANOS : now - undisturbedUntil >= 0;
    }

    private void endInterlude() {
        if (inInterlude) {
            long now = clock.getAsLong();
            undisturbedUntil = now + Math.max(QUANTUM_NANOS, now - interludeStart);
            inInterlude = false;
        }
    }

    private boolean fits(Job<?> job) {
        return bytes == 0 || job.size().bytes() <= settings.maxBytes() - bytes;
    }

    private Attempt<?> start(Job<?> job, boolean alone) {
        bytes += job.size().bytes();
        return new Attempt<>(job, alone, settings);
    }

    private @Nullable Attempt<?> conclude(Attempt<?> attempt) {
        Attempt<?> retry = attempt.conclude();
        bytes -= retry == null ? attempt.job().size().bytes() : 0;
        return retry;
    }

    private void send(int worker, Attempt<?> attempt) {
        given[worker] = attempt;
        orders.send(worker, attempt);
    }

    private static @Nullable Job<?> first(Queue<Job<?>> queue) {
        while (!queue.isEmpty() && queue.element().isOver()) {
            queue.remove();
        }
        return queue.peek();
    }
}
