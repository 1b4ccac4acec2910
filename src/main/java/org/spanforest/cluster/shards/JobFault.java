package org.spanforest.cluster.shards;

import org.spanforest.cluster.ClusterSolver;
import org.spanforest.text.Escapes;

/** Ends a job, from wherever in its actor the cause is found. */
final class JobFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient JobReport.Failed report;

    JobFault(ClusterSolver.Reason reason, String message) {
        this(reason, message, false);
    }

    private JobFault(ClusterSolver.Reason reason, String message, boolean onlyNodesMissing) {
        super(Escapes.oneLine(message), null, false, false);
        report = new JobReport.Failed(reason, Escapes.oneLine(message), onlyNodesMissing);
    }

    /** Returns the fault of a job that could start if its request allowed missing nodes. */
    static JobFault nodesMissing(String message) {
        return new JobFault(ClusterSolver.Reason.NO_NODES, message, true);
    }

    JobReport.Failed report() {
        return report;
    }
}
