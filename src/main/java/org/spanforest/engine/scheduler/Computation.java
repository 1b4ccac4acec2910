package org.spanforest.engine.scheduler;

import org.jspecify.annotations.Nullable;

/**
 * One attempt's work, as a sequence of phases. All that a phase does happens before the next call of {@link #next}, and
 * that call happens before the next phase. So a computation needs no synchronization between phases.
 */
public interface Computation<R> {
    /**
     * Returns the next phase, or null when the result is ready. It may run on the supervisor, so it does no bulk work.
     */
    @Nullable
    Phase next();

    /** Returns the result, given how many times the runtime handed out work. */
    R result(int dispatches);

    /** This is called at most once, when no worker can touch the buffers any more, unless the heap ran out. */
    default void close() {}
}
