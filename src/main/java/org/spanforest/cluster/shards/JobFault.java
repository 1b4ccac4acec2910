package org.spanforest.cluster.shards;

import org.spanforest.common.text.Escapes;

/** Ends a job, from wherever in its actor the cause is found. */
final class JobFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Report.Fault fault;

    JobFault(Report.Fault fault, String message) {
        super(Escapes.oneLine(message), null, false, false);
        this.fault = fault;
    }

    Report.Failed report() {
        return new Report.Failed(fault, String.valueOf(getMessage()));
    }
}
