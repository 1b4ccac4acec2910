package org.spanforest.engine.queue;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolveException;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.KeptMemory;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.scheduler.WorkerWatch;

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
    private final WorkerWatch watch = new WorkerWatch();
    private final RuntimeKeeper keeper;
    private final Watchdog watchdog;
    private final IdleWork idleWork = new IdleWork();

    // These are two, so that blocked listeners cannot hold up the replies.
    private final CallbackThreads listeners;
    private final CallbackThreads continuations;

    // This queue's lock guards these.
    private final Set<PendingJob<?>> open = new LinkedHashSet<>();
    private final Map<Object, PendingJob<?>> latest = new HashMap<>();
    private final Tally tally = new Tally();
    private boolean admitting = true;

    public JobQueue(RuntimeSettings settings, int capacity, int callbackThreads, KeptMemory memory) {
        this.capacity = capacity;
        pinned = settings.cpus().pinned();
        keeper = new RuntimeKeeper(this, settings);
        watchdog = new Watchdog(this, keeper, watch, memory);
        listeners = new CallbackThreads("spanforest-listener", callbackThreads);
        continuations = new CallbackThreads("spanforest-callback", callbackThreads);
    }

    /** This must be the first call. {@code runtimes} is called now, and again whenever a runtime has died. */
    public void start(Function<RuntimeSettings, PhaseRuntime> runtimes) {
        keeper.start(runtimes);
    }

    /** Returns the watch for jobs that call a caller's function. */
    public WorkerWatch watch() {
        return watch;
    }

    /** Returns the threads for whatever may run a caller's continuation. */
    public CallbackThreads continuations() {
        return continuations;
    }

    public void submit(PendingJob<?> pending) {
        pending.job.whenOver(() -> changed(pending));
        expireIfDue(pending, System.nanoTime());
        admit(pending);
        pending.endIfFailed();
        if (!pending.job.isOver()) {
            idleWork.cancel();
            watchdog.expect(pending);
            keeper.give(pending);
        }
    }

    /**
     * Waits until no job is pending, and then runs one that is not counted, and that the next real job cancels. It
     * returns by {@code end}, a value of {@link System#nanoTime}, and says whether the queue still admits jobs.
     */
    public boolean runWhenIdle(Job<?> job, long end) throws InterruptedException {
        synchronized (this) {
            if (!awaitEmpty(end) || !admitting) {
                return admitting;
            }
            // The watchdog lets go of the job's workspace in time.
            watchdog.startOnce();
            idleWork.add(job);
        }
        keeper.ifRunning(runtime -> runtime.submit(job));
        idleWork.await(job, end);
        return true;
    }

    /** Has a listener called on a thread of its own, after the calls that were posted before. */
    public void post(PendingJob<?> pending, Runnable call) {
        pending.progress.add(call);
        changed(pending);
    }

    public void fail(PendingJob<?> pending, JobFailure failure) {
        synchronized (this) {
            pending.markFailed(failure);
        }
        pending.endIfFailed();
        settle(pending);
    }

    public void cancel(String jobId) {
        pendingJobs().stream()
                .filter(pending -> pending.job.id().equals(jobId))
                .forEach(pending -> fail(pending, JobFailure.cancelled()));
    }

    /** Counts the jobs that run, and then the others that have had no reply. */
    public synchronized <T> T load(BiFunction<Integer, Integer, T> counts) {
        int running = (int) open.stream()
                .filter(pending -> pending.job.isStarted() && !pending.isFinished())
                .count();
        return counts.apply(running, open.size() - running);
    }

    /** Reads the tally at one moment. */
    public synchronized <T> T tally(Function<Tally, T> reader) {
        return reader.apply(tally);
    }

    /** Admits no more jobs, and returns whether all the others were answered in time. */
    public synchronized boolean drain(Duration limit) throws InterruptedException {
        admitting = false;
        return awaitEmpty(
                System.nanoTime() + Math.max(0, Math.min(Long.MAX_VALUE / 2, TimeUnit.NANOSECONDS.convert(limit))));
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
        List<PendingJob<?>> pendingJobs;
        synchronized (this) {
            admitting = false;
            // All fail before any is answered, or the result behind a failed job would slip out.
            pendingJobs = pendingJobs();
            pendingJobs.forEach(pending -> pending.markFailed(JobFailure.closed()));
        }
        pendingJobs.forEach(pending -> fail(pending, JobFailure.closed()));
        idleWork.cancel();
        listeners.close();
        continuations.close();
        keeper.ifRunning(PhaseRuntime::stop);
        watchdog.stop();
    }

    /** Shuts down, and waits for the runtime's threads, unless one is stuck or is the calling thread. */
    public void close() {
        shutDown();
        if (!watch.holdsCurrentThread()) {
            watchdog.awaitEnd();
            if (watch.stuckWorkers() == 0) {
                keeper.ifRunning(PhaseRuntime::close);
            }
        }
    }

    synchronized List<PendingJob<?>> pendingJobs() {
        return List.copyOf(open);
    }

    synchronized void count(Tally.Event event) {
        tally.add(event, 1);
    }

    void expireIfDue(PendingJob<?> pending, long now) {
        synchronized (this) {
            if (!pending.isOverdue(now)) {
                return;
            }
        }
        fail(
                pending,
                new JobFailure(SolveException.Reason.TIMED_OUT, "the job passed its deadline of " + pending.deadline));
    }

    /** Does whatever is due for a job, and then for those that waited behind it. */
    synchronized void settle(PendingJob<?> first) {
        for (PendingJob<?> pending = first; pending != null && open.contains(pending); pending = pending.later) {
            if (!pending.isDue()) {
                startReporting(pending);
                return;
            }
            pending.sendReply(tally);
            remove(pending);
        }
    }

    private synchronized boolean awaitEmpty(long end) throws InterruptedException {
        while (!open.isEmpty() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
        return open.isEmpty();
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
        JobFailure refusal = pending.hasFailed() ? null : refusal(pending);
        if (refusal != null) {
            pending.markFailed(refusal);
        }
        if (pending.hasFailed()) {
            pending.sendReply(tally);
        } else {
            append(pending);
        }
    }

    private @Nullable JobFailure refusal(PendingJob<?> pending) {
        if (!admitting) {
            return JobFailure.closed();
        }
        if (!pending.backpressured && open.size() > capacity && placesTakenFor(pending) > capacity) {
            return new JobFailure(
                    SolveException.Reason.BUSY,
                    "the solver is busy: " + (capacity + 1L)
                            + " jobs are pending, and its queue-capacity allows no more");
        }
        try {
            watchdog.startOnce();
            return null;
        } catch (OutOfMemoryError full) {
            return new JobFailure(SolveException.Reason.TOO_LARGE, "there is no memory for the solver's thread", full);
        }
    }

    /** A result that waits for its turn takes a place only from its own recipient. */
    private long placesTakenFor(PendingJob<?> newcomer) {
        return open.stream()
                .filter(pending -> !pending.backpressured)
                .filter(pending -> !pending.isFinished() || Objects.equals(pending.recipient, newcomer.recipient))
                .count();
    }

    private void append(PendingJob<?> pending) {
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
        notifyAll();
    }

    private void startReporting(PendingJob<?> pending) {
        if (!pending.reporting && !pending.progress.isEmpty() && !pending.hasFailed()) {
            listeners.execute(() -> report(pending));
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
