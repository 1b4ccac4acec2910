package org.spanforest.engine.scheduler;

import org.jspecify.annotations.Nullable;
import org.spanforest.SolveException;

/**
 * Why a job ended without a result. A phase throws it to fail its job for good, with no retry. It is not the API's
 * {@link SolveException}, which a caller's distance function may throw like any other exception.
 */
public final class JobFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final SolveException.Reason reason;

    public JobFailure(SolveException.Reason reason, String message) {
        this(reason, message, null);
    }

    public JobFailure(SolveException.Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
        this.reason = reason;
    }

    public static JobFailure cancelled() {
        return new JobFailure(SolveException.Reason.CANCELLED, "the job was cancelled");
    }

    public static JobFailure closed() {
        return new JobFailure(SolveException.Reason.CLOSED, "the solver was stopped");
    }

    public SolveException.Reason reason() {
        return reason;
    }
}
