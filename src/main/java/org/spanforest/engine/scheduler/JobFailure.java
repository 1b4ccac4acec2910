package org.spanforest.engine.scheduler;

import org.jspecify.annotations.Nullable;

/** Why a job ended without a result. A phase throws it to fail its job for good, with no retry. */
public final class JobFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The ways in which a job can fail. This is the twin of the API's {@code Reason}, whose package imports ours. */
    public enum Kind {
        BUSY,
        TOO_LARGE,
        CANCELLED,
        TIMED_OUT,
        WORKER_FAILED,
        CLOSED
    }

    private final Kind kind;

    public JobFailure(Kind kind, String message) {
        this(kind, message, null);
    }

    public JobFailure(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
        this.kind = kind;
    }

    public static JobFailure cancelled() {
        return new JobFailure(Kind.CANCELLED, "the job was cancelled");
    }

    public static JobFailure closed() {
        return new JobFailure(Kind.CLOSED, "the solver was stopped");
    }

    public Kind kind() {
        return kind;
    }
}
