package org.spanforest.engine.scheduler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides what each worker does next, for both runtimes. Not thread-safe.
 *
 * <p>One job at a time is the <i>main</i> job. It runs phase by phase on as many workers as it wants, and a phase
 * starts only when every worker of the previous one has replied. Each small job runs from start to end on one worker.
 *
 * <p>Small jobs take the workers that the main job's phase leaves idle. If there are none, the main job is paused, and
 * small jobs are started for up to a millisecond. The main job is then protected from pauses for as long as it had to
 * wait. So a small job waits about a millisecond, and the main job has the workers at least half of the time.
 *
 * <p>Small jobs start in the order of their arrival, and so do large ones. A job that is waiting for memory is not
 * overtaken by a later job of the other size.
 */
public final class Scheduler {
    private static final long QUANTUM_NANOS = 1_000_000;

    /** Tells a worker to do its share of an attempt. */
    public interface Orders {
        void send(int worker, Attempt<?> attempt);
    }

    private record Waiting(Job<?> job, long arrival) {}

    private final RuntimeSettings settings;
    private final Orders orders;
    private final LongSupplier clock;
    private final Queue<Waiting> large = new ArrayDeque<>();
    private final Queue<Waiting> small = new ArrayDeque<>();

    /** For each worker, the attempt that it was sent and has not yet replied to; null if it is idle. */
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
        // Cancelled jobs are removed whenever the queue's size is a power of two. They would otherwise keep their
        // graphs in memory until their turn.
        if (Integer.bitCount(large.size()) == 1) {
            large.removeIf(waiting -> waiting.job().isOver());
        }
        (job.size().small() ? small : large).add(new Waiting(job, arrivals++));
        proceed();
    }

    /** Handles a worker's reply. A reply that is not expected, such as one from a replaced worker, is ignored. */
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

    /** Handles the death of a worker, which the runtime has already replaced. Its attempt fails, and may be retried. */
    public void lost(int worker) {
        Attempt<?> attempt = given[worker];
        if (attempt != null) {
            attempt.abort(new IllegalStateException("worker " + worker + " stopped"));
            done(worker, attempt);
        }
    }

    /** Replaces a stuck worker, and goes on as if it had replied. Nothing happens if it has replied meanwhile. */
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
            // Worker 0 is told last. A worker with a low number probably replied last, and may be the thread that runs
            // this code, so the others should be woken first.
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

    /**
     * Starts the next large job, if there is no main job. A small job becomes the main one, and so gets several
     * workers, only if no other job is there.
     */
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
        // During a phase, a small job on an idle worker delays the main job only if it outlasts the phase. So it may
        // start up to two milliseconds before the main job's protection ends. The wait that it causes is added to the
        // protection.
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
