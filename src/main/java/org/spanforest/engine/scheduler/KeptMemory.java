package org.spanforest.engine.scheduler;

/** The buffers that a solver keeps from one job for the next. Thread-safe. */
public interface KeptMemory {
    /**
     * Releases the buffers that have been idle for too long, and returns the nanoseconds until it should be called
     * again.
     */
    long releaseUnused(long now);

    /** Releases all buffers that no job is using. */
    void release();
}
