package org.spanforest;

import org.spanforest.engine.scheduler.JobFailure;

/** A job ended without a forest. The solver itself stays usable unless the reason is {@link Reason#CLOSED}. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why a job failed. */
    public enum Reason {
        /** The queue was full. A later try may succeed. */
        BUSY,
        /** The job would not fit in memory. The message gives the size needed. */
        TOO_LARGE,
        /** The caller cancelled it, or was interrupted while waiting for it. */
        CANCELLED,
        /** It passed its deadline. */
        TIMED_OUT,
        /** A distance function threw, or a worker failed in every attempt. The cause is the last fault. */
        WORKER_FAILED,
        /** The solver was closed, or its actor stopped. */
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
