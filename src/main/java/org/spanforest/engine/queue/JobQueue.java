package org.spanforest.engine.queue;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeSettings;

/**
 * Admits jobs, hands them to a runtime, and gives each exactly one reply. Thread-safe.
 *
 * <p>A job stays pending until its reply has gone out, and {@link #settle} may be tried any number of times. So
 * whatever is cut short by a full heap, the {@link Watchdog} finishes later. No caller's code runs under the lock or on
 * a runtime's thread, and the runtime is never called under the lock.
 */
public final class JobQueue {
    private final int capacity;
    private final boolean pinned;
    private final Watchdog watchdog;
    private final ExecutorService callbacks = Executors.newCachedThreadPool(DaemonThreads.named("spanforest-callback"));

    // This queue's lock guards it.
    private final Set<PendingJob<?>> open = new LinkedHashSet<>();
    private final Map<Object, PendingJob<?>> latest = new HashMap<>();
    private boolean admitting = true;
    private long lastReply = System.nanoTime();

    /** {@code onIdle} is called when there has been no job for {@code idleTimeout}. */
    public JobQueue(RuntimeSettings settings, int capacity, Duration idleTimeout, Runnable onIdle) {
        this.capacity = capacity;
        pinned = settings.pinCpus();
        watchdog = new Watchdog(this, settings, idleTimeout, onIdle);
    }

    /** This must be the first call. {@code runtimes} is called now, and again whenever a runtime has died. */
    public void start(Function<RuntimeSettings, PhaseRuntime> runtimes) {
        watchdog.start(runtimes);
    }

    public void submit(PendingJob<?> pending) {
        pending.job.whenOver(() -> changed(pending));
        admit(pending);
        if (!pending.job.isOver()) {
            watchdog.handOver(pending);
        }
    }

    /** Has a listener called on a thread of its own, after the calls that were posted before. */
    public void post(PendingJob<?> pending, Runnable call) {
        pending.progress.add(call);
        changed(pending);
    }

    /** Runs a caller's continuation on a thread of its own. */
    public void callBack(Runnable continuation) {
        callbacks.execute(continuation);
    }

    public synchronized void fail(PendingJob<?> pending, JobFailure failure) {
        pending.fail(failure);
        settle(pending);
    }

    public void cancel(String jobId) {
        pendingJobs().stream()
                .filter(pending -> pending.job.id().equals(jobId))
                .forEach(pending -> fail(pending, JobFailure.cancelled()));
    }

    /** Returns the jobs that have not ended. */
    public List<Job<?>> pending() {
        return pendingJobs().stream()
                .<Job<?>>map(pending -> pending.job)
                .filter(job -> !job.isOver())
                .toList();
    }

    /** Admits no more jobs, and returns whether all the others were answered in time. */
    public synchronized boolean drain(Duration limit) throws InterruptedException {
        admitting = false;
        long end = System.nanoTime() + Math.max(0, Math.min(Long.MAX_VALUE / 2, TimeUnit.NANOSECONDS.convert(limit)));
        while (!open.isEmpty() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
        return open.isEmpty();
    }

    /** Drains as {@link #drain} does, but waits on another thread, and then runs an action there. */
    public synchronized void drainThen(Duration limit, Runnable action) {
        admitting = false;
        DaemonThreads.named("spanforest-drain")
                .newThread(() -> {
                    try {
                        drain(limit);
                    } catch (InterruptedException interrupted) {
                        Thread.currentThread().interrupt();
                    }
                    action.run();
                })
                .start();
    }

    /** Fails what is pending and whatever comes later, and stops the runtime. It waits for nothing. */
    public void shutDown() {
        synchronized (this) {
            admitting = false;
            // All fail before any is answered, or the result behind a failed job would slip out.
            List<PendingJob<?>> pendingJobs = pendingJobs();
            pendingJobs.forEach(pending -> pending.markFailed(JobFailure.closed()));
            pendingJobs.forEach(pending -> fail(pending, JobFailure.closed()));
        }
        callbacks.shutdown();
        watchdog.stop();
    }

    /** Shuts down, and waits for the runtime's threads, but for no caller's code. */
    public void close() {
        shutDown();
        watchdog.awaitEnd();
    }

    synchronized List<PendingJob<?>> pendingJobs() {
        return List.copyOf(open);
    }

    synchronized long lastReply() {
        return lastReply;
    }

    /** Does whatever is due for a job, and then for those that waited behind it. */
    synchronized void settle(PendingJob<?> first) {
        for (PendingJob<?> pending = first; pending != null && open.contains(pending); pending = pending.later) {
            if (!pending.isDue()) {
                startReporting(pending);
                return;
            }
            pending.sendReply();
            remove(pending);
        }
    }

    /** A thread that a pinned worker started, here or in the host, would inherit its one CPU. */
    private void changed(PendingJob<?> pending) {
        if (pinned) {
            watchdog.wake();
        } else {
            settle(pending);
        }
    }

    private synchronized void admit(PendingJob<?> pending) {
        if (!admitting) {
            pending.fail(JobFailure.closed());
        } else if (open.size() > capacity) {
            pending.fail(new JobFailure(
                    JobFailure.Kind.BUSY, "the solver is busy, and its queue-capacity of " + capacity + " is used up"));
        }
        Watchdog.expireIfDue(pending, System.nanoTime());
        if (pending.hasFailed()) {
            pending.sendReply();
            return;
        }
        open.add(pending);
        PendingJob<?> earlier = pending.recipient == null ? null : latest.put(pending.recipient, pending);
        if (earlier != null) {
            earlier.later = pending;
            pending.earlier = earlier;
        }
    }

    private void remove(PendingJob<?> pending) {
        open.remove(pending);
        if (pending.earlier != null) {
            pending.earlier.later = pending.later;
        }
        if (pending.later != null) {
            pending.later.earlier = pending.earlier;
        } else if (pending.earlier != null) {
            latest.put(pending.recipient, pending.earlier);
        } else {
            latest.remove(pending.recipient);
        }
        lastReply = System.nanoTime();
        notifyAll();
    }

    private void startReporting(PendingJob<?> pending) {
        if (!pending.reporting && !pending.progress.isEmpty()) {
            callbacks.execute(() -> report(pending));
            pending.reporting = true;
        }
    }

    private void report(PendingJob<?> pending) {
        try {
            for (Runnable call = pending.progress.poll();
                    call != null && !pending.hasFailed();
                    call = pending.progress.poll()) {
                try {
                    call.run();
                } catch (Throwable thrown) {
                    pending.job.warn("The progress listener threw; the job goes on", thrown);
                }
            }
        } finally {
            synchronized (this) {
                pending.reporting = false;
                settle(pending);
            }
        }
    }
}
