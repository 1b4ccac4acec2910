package org.spanforest.engine.scheduler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the workers that may be inside a caller's distance function, which might never return. A worker that is still
 * there 100 ms after its attempt has stopped is interrupted. After 500 ms it counts as stuck. Thread-safe.
 */
public final class WorkerWatch {
    /**
     * The delay before an interrupt. An interrupt closes any channel that the function is reading, so a call that is
     * about to return should not get one.
     */
    static final long INTERRUPT_NANOS = 100_000_000;

    static final long STUCK_NANOS = 500_000_000;

    /** One worker's part in one phase. The watch's lock guards it. */
    static final class Entry {
        private final Thread thread = Thread.currentThread();
        private final Attempt<?> attempt;
        private final int worker;
        private @Nullable Long stoppedAt;
        private boolean stuck;

        private Entry(Attempt<?> attempt, int worker) {
            this.attempt = attempt;
            this.worker = worker;
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    synchronized Entry enter(Attempt<?> attempt, int worker) {
        Entry entry = new Entry(attempt, worker);
        entries.add(entry);
        return entry;
    }

    /**
     * Ends the watch over the calling worker, and clears its interrupt, so that the interrupt cannot affect another job
     * or Akka.
     */
    synchronized void leave(Entry entry) {
        entries.remove(entry);
        Thread.interrupted();
    }

    /** Interrupts the workers that are overdue, and passes each stuck worker to {@code onStuck} once. */
    public void review(long now, ObjIntConsumer<Attempt<?>> onStuck) {
        for (Entry entry = nextStuck(now); entry != null; entry = nextStuck(now)) {
            onStuck.accept(entry.attempt, entry.worker);
            Throwable whereabouts = new IllegalStateException(entry.thread.getName() + " is here");
            whereabouts.setStackTrace(entry.thread.getStackTrace());
            entry.attempt
                    .job()
                    .warn("Replacing worker " + entry.worker + ", which is stuck in the job's function", whereabouts);
        }
    }

    /** Returns whether a later {@link #review} may have something to do. */
    public synchronized boolean isWatching() {
        return entries.size() > stuckWorkers();
    }

    /** Returns how many stuck workers have still not returned. */
    public synchronized int stuckWorkers() {
        return (int) entries.stream().filter(entry -> entry.stuck).count();
    }

    public synchronized boolean holdsCurrentThread() {
        for (Entry entry : entries) {
            if (entry.thread.equals(Thread.currentThread())) {
                return true;
            }
        }
        return false;
    }

    private synchronized @Nullable Entry nextStuck(long now) {
        for (Entry entry : entries) {
            if (entry.stuck || !entry.attempt.isStopped()) {
                continue;
            }
            if (entry.stoppedAt == null) {
                entry.stoppedAt = now;
            }
            if (now - entry.stoppedAt >= INTERRUPT_NANOS) {
                entry.thread.interrupt();
            }
            if (now - entry.stoppedAt >= STUCK_NANOS) {
                entry.stuck = true;
                return entry;
            }
        }
        return null;
    }
}
