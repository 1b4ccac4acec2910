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
 * <p>A ticket stays open until its reply has gone out, and {@link #settle} may be tried any number of times. So
 * whatever is cut short by a full heap, the {@link Caretaker} finishes later. No caller's code runs under the lock or
 * on a runtime's thread, and the runtime is never called under the lock.
 */
public final class Desk {
    private final int capacity;
    private final boolean pinned;
    private final Caretaker caretaker;
    private final ExecutorService callbacks = Executors.newCachedThreadPool(DaemonThreads.named("spanforest-callback"));

    // Guarded by this.
    private final Set<Ticket<?>> open = new LinkedHashSet<>();
    private final Map<Object, Ticket<?>> latest = new HashMap<>();
    private boolean admitting = true;
    private long lastReply = System.nanoTime();

    /** {@code onIdle} is called when there has been no job for {@code idleTimeout}. */
    public Desk(RuntimeSettings settings, int capacity, Duration idleTimeout, Runnable onIdle) {
        this.capacity = capacity;
        pinned = settings.pinCpus();
        caretaker = new Caretaker(this, settings, idleTimeout, onIdle);
    }

    /** The first call. {@code runtimes} is called now, and again whenever a runtime has died. */
    public void start(Function<RuntimeSettings, PhaseRuntime> runtimes) {
        caretaker.start(runtimes);
    }

    public void submit(Ticket<?> ticket) {
        ticket.job.whenOver(() -> changed(ticket));
        admit(ticket);
        if (!ticket.job.isOver()) {
            caretaker.handOver(ticket);
        }
    }

    /** Has a listener called on a thread of its own, after the calls that were posted before. */
    public void post(Ticket<?> ticket, Runnable call) {
        ticket.progress.add(call);
        changed(ticket);
    }

    /** Runs a caller's continuation on a thread of its own. */
    public void callBack(Runnable continuation) {
        callbacks.execute(continuation);
    }

    public synchronized void fail(Ticket<?> ticket, JobFailure failure) {
        ticket.fail(failure);
        settle(ticket);
    }

    public void cancel(String jobId) {
        tickets().stream()
                .filter(ticket -> ticket.job.id().equals(jobId))
                .forEach(ticket -> fail(ticket, JobFailure.cancelled()));
    }

    /** The jobs that have not ended. */
    public List<Job<?>> pending() {
        return tickets().stream()
                .<Job<?>>map(ticket -> ticket.job)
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

    /** As {@link #drain}, but it waits on another thread, and then runs an action there. */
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
            List<Ticket<?>> tickets = tickets();
            tickets.forEach(ticket -> ticket.markFailed(JobFailure.closed()));
            tickets.forEach(ticket -> fail(ticket, JobFailure.closed()));
        }
        callbacks.shutdown();
        caretaker.stop();
    }

    /** Shuts down, and waits for the runtime's threads, but for no caller's code. */
    public void close() {
        shutDown();
        caretaker.awaitEnd();
    }

    synchronized List<Ticket<?>> tickets() {
        return List.copyOf(open);
    }

    synchronized long lastReply() {
        return lastReply;
    }

    /** Does whatever is due for a ticket, and then for those that waited behind it. */
    synchronized void settle(Ticket<?> first) {
        for (Ticket<?> ticket = first; ticket != null && open.contains(ticket); ticket = ticket.later) {
            if (!ticket.isDue()) {
                startReporting(ticket);
                return;
            }
            ticket.sendReply();
            remove(ticket);
        }
    }

    /** A thread that a pinned worker started, here or in the host, would inherit its one CPU. */
    private void changed(Ticket<?> ticket) {
        if (pinned) {
            caretaker.wake();
        } else {
            settle(ticket);
        }
    }

    private synchronized void admit(Ticket<?> ticket) {
        if (!admitting) {
            ticket.fail(JobFailure.closed());
        } else if (open.size() > capacity) {
            ticket.fail(new JobFailure(
                    JobFailure.Kind.BUSY, "the solver is busy, and its queue-capacity of " + capacity + " is used up"));
        }
        Caretaker.expireIfDue(ticket, System.nanoTime());
        if (ticket.hasFailed()) {
            ticket.sendReply();
            return;
        }
        open.add(ticket);
        Ticket<?> earlier = ticket.recipient == null ? null : latest.put(ticket.recipient, ticket);
        if (earlier != null) {
            earlier.later = ticket;
            ticket.earlier = earlier;
        }
    }

    private void remove(Ticket<?> ticket) {
        open.remove(ticket);
        if (ticket.earlier != null) {
            ticket.earlier.later = ticket.later;
        }
        if (ticket.later != null) {
            ticket.later.earlier = ticket.earlier;
        } else if (ticket.earlier != null) {
            latest.put(ticket.recipient, ticket.earlier);
        } else {
            latest.remove(ticket.recipient);
        }
        lastReply = System.nanoTime();
        notifyAll();
    }

    private void startReporting(Ticket<?> ticket) {
        if (!ticket.reporting && !ticket.progress.isEmpty()) {
            callbacks.execute(() -> report(ticket));
            ticket.reporting = true;
        }
    }

    private void report(Ticket<?> ticket) {
        try {
            for (Runnable call = ticket.progress.poll();
                    call != null && !ticket.hasFailed();
                    call = ticket.progress.poll()) {
                try {
                    call.run();
                } catch (Throwable thrown) {
                    ticket.job.warn("The progress listener threw; the job goes on", thrown);
                }
            }
        } finally {
            synchronized (this) {
                ticket.reporting = false;
                settle(ticket);
            }
        }
    }
}
