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
 * until every worker has answered for the last. Small jobs run <i>smallJobsRunning</i>, each whole on one worker. While
 * there is a main job they take the workers that its phase has left idle, and if there are none, it pauses. The time
 * for which its next phase then waits is an <i>interlude</i>, and it is left alone for as long afterwards. So a small
 * job waits a millisecond or so, and the main job has the workers at least half of the time. Small and large jobs each
 * start in the order of their arrival, and neither kind overtakes one of the other that waits for memory.
 */
public final class Scheduler {
    private static final long QUANTUM_NANOS = 1_000_000;

    /** Sends a worker to work. */
    public interface Orders {
        void send(int worker, Attempt<?> attempt);
    }

    private record Waiting(Job<?> job, long arrival) {}

    private final RuntimeSettings settings;
    private final Orders orders;
    private final LongSupplier clock;
    private final Queue<Waiting> large = new ArrayDeque<>();
    private final Queue<Waiting> small = new ArrayDeque<>();

    /** What each worker has been sent and has not answered for. */
    private final @Nullable Attempt<?>[] given;

    private @Nullable Attempt<?> main;
    private int repliesDue;
    private int smallJobsRunning;
    private long bytes;
    private long arrivals;
    private boolean isMainWaiting;
    private long mainWaitingSince;
    private long mainProtectedUntil;

    public Scheduler(RuntimeSettings settings, Orders orders) {
        this(settings, orders, System::nanoTime);
    }

    /** Tests pass a clock that they set themselves. */
    Scheduler(RuntimeSettings settings, Orders orders, LongSupplier clock) {
        this.settings = settings;
        this.orders = orders;
        this.clock = clock;
        mainProtectedUntil = clock.getAsLong();
        given = new Attempt<?>[settings.workers()];
    }

    public void submit(Job<?> job) {
        // Jobs that were cancelled in the queue would otherwise hold their graphs until their turn.
        if (Integer.bitCount(large.size()) == 1) {
            large.removeIf(waiting -> waiting.job().isOver());
        }
        (job.size().small() ? small : large).add(new Waiting(job, arrivals++));
        proceed();
    }

    /** An answer that is not awaited changes nothing. */
    public void done(int worker, Attempt<?> attempt) {
        if (!attempt.equals(given[worker])) {
            return;
        }
        given[worker] = null;
        if (attempt.equals(main)) {
            repliesDue--;
        } else {
            Attempt<?> retry = conclude(attempt);
            if (retry == null) {
                smallJobsRunning--;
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

    /** Has a stuck worker replaced, and takes that as its answer. Nothing happens if it has answered meanwhile. */
    public void stuck(int worker, Attempt<?> attempt, Runnable replace) {
        if (attempt.equals(given[worker])) {
            attempt.abandonBuffers();
            replace.run();
            done(worker, attempt);
        }
    }

    private void proceed() {
        while (repliesDue == 0) {
            chooseMain();
            startSmallJobs();
            if (main == null) {
                return;
            }
            if (smallJobsRunning > 0) {
                beginMainWait();
                return;
            }
            endMainWait();
            int width = main.advance();
            repliesDue = width;
            // The last to answer was most likely a low one, and may be the thread that runs this.
            for (int worker = width - 1; worker >= 0; worker--) {
                send(worker, main);
            }
            if (width == 0) {
                main = conclude(main);
            }
        }
        startSmallJobs();
        Job<?> next = first(small);
        if (next != null && fits(next)) {
            requireNonNull(main).pauseAt(mainProtectedUntil);
        }
    }

    /** A small job is the main one only if it has the solver to itself. */
    private void chooseMain() {
        if (main != null) {
            return;
        }
        Job<?> next = first(large);
        if (next != null) {
            main = fits(next) && !isSmallJobOlder() ? start(large, false) : null;
            return;
        }
        next = first(small);
        if (next != null
                && smallJobsRunning == 0
                && small.size() == 1
                && next.size().workers() > 1) {
            main = start(small, false);
        }
    }

    private void startSmallJobs() {
        for (int worker = 0; worker < given.length && mayStartSmallJob(); worker++) {
            if (given[worker] == null) {
                smallJobsRunning++;
                send(worker, start(small, true));
            }
        }
    }

    private boolean mayStartSmallJob() {
        Job<?> next = first(small);
        if (next == null || !fits(next)) {
            return false;
        }
        if (main == null) {
            return first(large) == null || isSmallJobOlder();
        }
        long now = clock.getAsLong();
        if (isMainWaiting) {
            return now - mainWaitingSince < QUANTUM_NANOS;
        }
        // An idle worker costs the main job nothing yet, and the phase may be long. So it is lent on a little credit.
        return mainProtectedUntil - now <= (repliesDue > 0 ? 2 * QUANTUM_NANOS : 0);
    }

    /** Returns whether a small job has waited longer than the first large one, of which there must be one. */
    private boolean isSmallJobOlder() {
        return first(small) != null
                && small.element().arrival() < large.element().arrival();
    }

    private void beginMainWait() {
        if (!isMainWaiting) {
            isMainWaiting = true;
            mainWaitingSince = clock.getAsLong();
        }
    }

    private void endMainWait() {
        if (isMainWaiting) {
            long now = clock.getAsLong();
            long owed = Math.max(0, mainProtectedUntil - mainWaitingSince) + now - mainWaitingSince;
            mainProtectedUntil = now + Math.max(QUANTUM_NANOS, owed);
            isMainWaiting = false;
        }
    }

    private boolean fits(Job<?> job) {
        return bytes == 0 || job.size().bytes() <= settings.maxBytes() - bytes;
    }

    private Attempt<?> start(Queue<Waiting> queue, boolean alone) {
        Job<?> job = queue.remove().job();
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

    private static @Nullable Job<?> first(Queue<Waiting> queue) {
        while (!queue.isEmpty() && queue.element().job().isOver()) {
            queue.remove();
        }
        return queue.isEmpty() ? null : queue.element().job();
    }
}
