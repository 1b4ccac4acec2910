package org.spanforest.cluster;

import akka.actor.typed.ActorRef;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.spanforest.Solver;
import org.spanforest.cluster.shards.ForestCollector;
import org.spanforest.cluster.shards.JobReport;
import org.spanforest.cluster.shards.JobRequest;
import org.spanforest.cluster.shards.ReportSink;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.io.GraphReadException;
import org.spanforest.stream.StreamedForest;
import org.spanforest.stream.fold.Failures;
import org.spanforest.stream.fold.Fold;

/** Takes a job's reports on a thread of its own, and sends the one reply. */
final class ForestMerger implements ReportSink {
    private final ExecutorService thread = Executors.newSingleThreadExecutor(DaemonThreads.named("spanforest-merge"));
    private final CompletableFuture<Boolean> replied = new CompletableFuture<>();
    private final ActorRef<ClusterSolver.Reply> replyTo;
    private final ForestCollector collector;

    ForestMerger(JobRequest request, Solver solver, ActorRef<ClusterSolver.Reply> replyTo) {
        this.replyTo = replyTo;
        collector = new ForestCollector(request, Fold.engine(solver, request.objective()));
    }

    @Override
    public CompletionStage<?> offer(JobReport report) {
        return replied.isDone() ? replied : CompletableFuture.runAsync(() -> take(report), thread);
    }

    @Override
    public CompletionStage<?> gone() {
        return replied;
    }

    @Override
    public void abort() {
        reply(new ClusterSolver.Failed(ClusterSolver.Reason.ABORTED, "the solver was stopped"));
    }

    private void take(JobReport report) {
        try {
            if (report instanceof JobReport.Failed failed) {
                reply(new ClusterSolver.Failed(failed.reason(), failed.message()));
            } else if (collector.accept(report)) {
                StreamedForest forest = collector.finish();
                reply(new ClusterSolver.Solved(forest, collector.statistics()));
            }
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            reply(explain(failure));
        }
    }

    private void reply(ClusterSolver.Reply reply) {
        if (replied.complete(true)) {
            replyTo.tell(reply);
            thread.shutdownNow();
        }
    }

    private static ClusterSolver.Failed explain(Throwable cause) {
        if (Failures.isTooLarge(cause)) {
            return new ClusterSolver.Failed(ClusterSolver.Reason.TOO_LARGE, "while merging: " + cause.getMessage());
        }
        return cause instanceof GraphReadException
                ? new ClusterSolver.Failed(ClusterSolver.Reason.BAD_SHARD, String.valueOf(cause.getMessage()))
                : new ClusterSolver.Failed(ClusterSolver.Reason.ABORTED, "the merge failed: " + cause);
    }
}
