package org.spanforest.engine.scheduler;

/** Carries a {@link Scheduler}'s orders to the workers, and their replies back. Thread-safe. */
public interface PhaseRuntime extends AutoCloseable {
    /** Starts a job, and returns at once. The result or the failure arrives in {@link Job#outcome}. */
    void submit(Job<?> job);

    /** Replaces a worker that is stuck in an attempt, unless it has replied meanwhile. */
    void replaceStuck(Attempt<?> attempt, int worker);

    /** Marks the runtime as broken if one of its threads has died without reporting it. */
    default void checkThreads() {}

    /** Forgets its jobs and starts afresh, or returns false if it must be replaced instead. */
    default boolean reset(RuntimeSettings settings) {
        return false;
    }

    /**
     * Tells its threads to end after their current phases, and does not wait for them. It does not complete or fail any
     * job.
     */
    void stop();

    /** Stops, and waits a while for the threads to end. */
    @Override
    void close();
}
