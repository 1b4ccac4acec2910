package org.spanforest;

import org.spanforest.engine.scheduler.JobFailure;

/** A job ended without a forest. The solver itself stays usable unless the reason is {@link Reason#CLOSED}. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why a job failed. */
    public enum Reason {
        /** The queue was full. A later try may succeed. */
        BUSY,
        /**
         * The job would not fit in memory, or its message not in a frame of the network. The message gives the size
         * needed.
         */
        TOO_LARGE,
        /** The caller cancelled it, or was interrupted while waiting for it. */
        CANCELLED,
        /** It passed its deadline. */
        TIMED_OUT,
        /**
         * A distance function threw, or a worker failed in every attempt; the cause is the last fault. Or a function or
         * a listener was sent to another actor system.
         */
        WORKER_FAILED,
        /** The solver was closed, or its actor stopped or has a bad setting. */
        CLOSED
    }

    private final Reason reason;

    /** Creates a failure with no cause, as a stand-in for a solver may need to in a test. */
    public SolveException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    SolveException(JobFailure failure) {
        super(failure.getMessage(), failure.getCause());
        reason = failure.reason();
    }

    /** Returns why the job failed. */
    public Reason reason() {
        return reason;
    }
}
