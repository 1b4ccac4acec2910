package org.spanforest.phase;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Shows whether a runtime is alive. When the heap is full, any message can be lost and any thread can die, and nothing
 * may be left to report it. So this takes no memory to update, and is watched from outside. Thread-safe.
 */
public final class Pulse {
    /** How often a worker has begun, in the high half, and how many are at work, in the low. */
    private final AtomicLong state = new AtomicLong();

    private volatile boolean broken;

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

    /** Whether no worker has been at work since an earlier {@link #reading}. */
    public boolean isFlatSince(long earlier) {
        return state.get() == earlier && (int) earlier == 0;
    }
}
