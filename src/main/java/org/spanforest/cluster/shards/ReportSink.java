package org.spanforest.cluster.shards;

import java.util.concurrent.CompletionStage;

/** Where a job's reports go. */
public interface ReportSink {
    /** The next report is offered only when this one has been taken. A failure ends the job. */
    CompletionStage<?> offer(JobReport report);

    /** Completes when nobody listens any more, which ends the job. */
    CompletionStage<?> gone();

    /** The job was stopped before its last report. */
    void abort();
}
