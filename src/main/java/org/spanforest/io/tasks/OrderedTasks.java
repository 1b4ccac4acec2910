package org.spanforest.io.tasks;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/**
 * Tasks that the common pool works on ahead, and whose results one thread takes in order. That thread works rather than
 * waits, so nothing depends on the pool having a thread to spare.
 */
public final class OrderedTasks<T> {
    private final Deque<FutureTask<T>> tasks = new ArrayDeque<>();

    public int size() {
        return tasks.size();
    }

    /** A task that is not {@code shared} is left to the taking thread, which saves waking the pool for little work. */
    public void add(Callable<T> task, boolean shared) {
        tasks.add(new FutureTask<>(task));
        if (shared) {
            ForkJoinPool.commonPool().execute(tasks.getLast());
        }
    }

    /** Removes the oldest task and returns its result, or throws what it threw. */
    public T take() throws IOException {
        return resultOf(tasks.remove());
    }

    /** Returns what {@link #take} would. */
    public T peek() throws IOException {
        return resultOf(tasks.element());
    }

    private T resultOf(FutureTask<T> first) throws IOException {
        // Running a task that has been started does nothing.
        first.run();
        for (Iterator<FutureTask<T>> later = tasks.descendingIterator(); !first.isDone() && later.hasNext(); ) {
            later.next().run();
        }
        try {
            return first.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof UncheckedIOException unwritable
                    ? unwritable.getCause()
                    : new IOException(failed.getCause());
        }
    }
}
