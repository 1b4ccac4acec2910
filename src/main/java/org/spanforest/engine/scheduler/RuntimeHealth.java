package org.spanforest.engine.scheduler;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Shows whether a runtime is alive. When the heap is full, any message can be lost and any thread can die, and nothing
 * may be left to report it. So this takes no memory to update, and is watched from outside. Thread-safe.
 */
public final class RuntimeHealth {
    /** How often a worker has begun, in the high half, and how many are at work, in the low. */
    private final AtomicLong state = new AtomicLong();

    private volatile boolean broken;

    /** The attempt that is running phase by phase, and so holds the most memory. */
    private volatile @Nullable Attempt<?> main;

    void follow(@Nullable Attempt<?> attempt) {
        main = attempt;
    }

    /** Fails the main attempt, whose buffers may be why the heap stays too full to do anything else. */
    public void shed(OutOfMemoryError full) {
        Attempt<?> attempt = main;
        if (attempt != null && (int) state.get() == 0) {
            main = null;
            attempt.abandon(full);
        }
    }

    void begin() {
        state.addAndGet((1L << Integer.SIZE) + 1);
    }

    void end() {
        state.decrementAndGet();
    }

    public void markBroken() {
        broken = true;
    }

    public boolean isBroken() {
        return broken;
    }

    public long reading() {
        return state.get();
    }

    /** Returns whether no worker has been at work since an earlier {@link #reading}. */
    public boolean isIdleSince(long earlier) {
        return state.get() == earlier && (int) earlier == 0;
    }
}
