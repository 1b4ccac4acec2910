package org.spanforest.stream.fold;

import org.spanforest.SolveException;
import org.spanforest.io.GraphReadException;
import org.spanforest.memory.HeapShortage;

/** Tells which failures of reading and solving are for want of memory. */
public final class Failures {
    private Failures() {}

    public static boolean isTooLarge(Throwable failure) {
        return failure instanceof OutOfMemoryError
                || (failure instanceof GraphReadException unread && unread.isTooLarge())
                || (failure instanceof SolveException failed && failed.reason() == SolveException.Reason.TOO_LARGE);
    }

    /** Returns whether the heap was the limit, and not a setting or a limit of ours. */
    public static boolean needsLargerHeap(Throwable failure) {
        return failure instanceof OutOfMemoryError
                || failure.getCause() instanceof OutOfMemoryError
                || failure.getCause() instanceof HeapShortage;
    }
}
