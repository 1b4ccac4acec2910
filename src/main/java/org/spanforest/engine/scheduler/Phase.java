package org.spanforest.engine.scheduler;

import java.util.function.BooleanSupplier;

/** Work for some workers at once. No worker waits for another inside a phase. */
public interface Phase {
    /** Workers {@code 0 .. width() - 1} take part. */
    int width();

    /** Does one worker's share. It polls {@code stop} every few thousand items, and returns early when it is set. */
    void run(int worker, BooleanSupplier stop);

    /** As {@link #run(int, BooleanSupplier)}, but the worker may leave once {@code pause} is set. */
    default void run(int worker, BooleanSupplier stop, BooleanSupplier pause) {
        run(worker, stop);
    }

    /** Returns whether workers that paused have left work, so that the phase must run again. */
    default boolean hasMore() {
        return false;
    }
}
