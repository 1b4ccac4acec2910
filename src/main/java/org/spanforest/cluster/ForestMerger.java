package org.spanforest.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.spanforest.SolveException;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.bridge.Friend;
import org.spanforest.fold.Folded;
import org.spanforest.fold.PartialForest;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.phase.DaemonThreads;
import org.spanforest.shards.Chunks;
import org.spanforest.stream.StreamedForest;

/** Merges the shards' forests in the order in which it gets them, on a thread of its own. */
final class ForestMerger {
    private interface Step<T> {
        T run() throws IOException;
    }

    private static final Friend<StreamedForest> STREAMED = Friend.constructor(StreamedForest.class, Folded.class);

    private final ExecutorService thread = Executors.newSingleThreadExecutor(DaemonThreads.named("spanforest-merge"));
    private final PartialForest merged;
    private final AtomicLong nanos = new AtomicLong();

    /** The first failure stays in this chain, so that nothing after it runs and no partial forest comes out. */
    private CompletableFuture<Boolean> done = CompletableFuture.completedFuture(true);

    ForestMerger(Solver solver, Objective objective) {
        merged = new PartialForest(
                batch -> solver.solve(SolveRequest.of(batch).withObjective(objective)), GraphReader.create());
    }

    CompletionStage<Boolean> merge(List<byte[]> chunks) {
        done = then(() -> {
            merged.mergeFrom(Chunks.join(chunks));
            return true;
        });
        return done;
    }

    CompletionStage<StreamedForest> finish() {
        return then(() -> STREAMED.call(merged.finish()));
    }

    Duration elapsed() {
        return Duration.ofNanos(nanos.get());
    }

    void stop() {
        thread.shutdownNow();
    }

    static ClusterSolver.Failed explain(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? requireNonNull(failure.getCause()) : failure;
        boolean tooLarge = cause instanceof OutOfMemoryError
                || (cause instanceof SolveException failed && failed.reason() == SolveException.Reason.TOO_LARGE)
                || (cause instanceof GraphReadException unread && unread.isTooLarge());
        if (tooLarge) {
            return new ClusterSolver.Failed(ClusterSolver.Reason.TOO_LARGE, "while merging: " + cause.getMessage());
        }
        return cause instanceof GraphReadException
                ? new ClusterSolver.Failed(ClusterSolver.Reason.BAD_SHARD, String.valueOf(cause.getMessage()))
                : new ClusterSolver.Failed(ClusterSolver.Reason.ABORTED, "the merge failed: " + cause);
    }

    private <T> CompletableFuture<T> then(Step<T> step) {
        return done.thenApplyAsync(
                previous -> {
                    long start = System.nanoTime();
                    try {
                        return step.run();
                    } catch (IOException failure) {
                        throw new CompletionException(failure);
                    } finally {
                        nanos.addAndGet(System.nanoTime() - start);
                    }
                },
                thread);
    }
}
