package org.spanforest.cluster.shards;

import org.spanforest.text.Escapes;

/** Ends a job, from wherever in its actor the cause is found. */
final class JobFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final JobReport.Fault fault;

    JobFault(JobReport.Fault fault, String message) {
        super(Escapes.oneLine(message), null, false, false);
        this.fault = fault;
    }

    JobReport.Failed report() {
        return new JobReport.Failed(fault, String.valueOf(getMessage()));
    }
}
