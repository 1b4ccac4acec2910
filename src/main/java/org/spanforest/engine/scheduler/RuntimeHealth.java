package org.spanforest.engine.scheduler;

import org.jspecify.annotations.Nullable;

/**
 * Records that a runtime is broken, and why. When the heap is full, any message can be lost and any thread can die. So
 * updating this allocates nothing, and a thread outside the runtime reads it. Thread-safe.
 */
public final class RuntimeHealth {
    private volatile @Nullable Throwable cause;

    /** The attempt that is running phase by phase, and so holds the most memory. */
    private volatile @Nullable Attempt<?> main;

    void follow(@Nullable Attempt<?> attempt) {
        main = attempt;
    }

    /**
     * Keeps the first cause, since any later one follows from it. The main attempt loses its buffers at once, since
     * they may be why the heap is too full to start another runtime.
     */
    public synchronized void markBroken(Throwable evidence) {
        if (cause == null) {
            cause = evidence;
        }
        Attempt<?> attempt = main;
        if (attempt != null) {
            attempt.dropBuffers();
        }
    }

    public boolean isBroken() {
        return cause != null;
    }

    /** Returns why the runtime is broken, or null if it is not. */
    public @Nullable Throwable cause() {
        return cause;
    }
}
