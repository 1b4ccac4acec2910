package org.spanforest.engine.queue;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;

/** The jobs that have the workers only while their queue has no other, and that nobody counts. Thread-safe. */
final class IdleWork {
    private final Set<Job<?>> running = ConcurrentHashMap.newKeySet();

    void add(Job<?> job) {
        running.add(job);
    }

    /** Waits for a job that was added, and ends it at {@code end} by {@link System#nanoTime}. */
    void await(Job<?> job, long end) throws InterruptedException {
        try {
            job.outcome().get(end - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException over) {
            // Nobody needs the result.
        } finally {
            job.fail(JobFailure.cancelled());
            running.remove(job);
        }
    }

    /** Frees the workers for a real job. */
    void cancel() {
        if (!running.isEmpty()) {
            running.forEach(job -> job.fail(JobFailure.cancelled()));
        }
    }
}
