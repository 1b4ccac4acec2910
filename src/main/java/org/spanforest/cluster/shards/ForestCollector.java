package org.spanforest.cluster.shards;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanforest.cluster.ClusterSolver;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.bytes.Chunks;
import org.spanforest.stream.StreamedForest;
import org.spanforest.stream.fold.FileFold;

/**
 * Merges the forests that a job reports, each on another thread while the next one arrives. If the job is lost, another
 * can go on with the rest. Not thread-safe.
 */
public final class ForestCollector {

    private final JobRequest request;

    /** This belongs to the thread of {@link #merge} while there is one. */
    private final FileFold merged;

    private final List<byte[]> chunks = new ArrayList<>();
    private final SortedMap<String, Integer> shardsByNode = new TreeMap<>();
    private final List<JobReport.Warning> warnings = new ArrayList<>();
    private @Nullable FutureTask<Long> merge;
    private @Nullable Deque<JobReport.PlannedShard> remaining;
    private JobReport.Progress progress = new JobReport.Progress(0, 0, 0, 0);
    private int reassignedEarlier;
    private long bytes;
    private long foldNanos;
    private long transferNanos;
    private long mergeNanos;

    public ForestCollector(JobRequest request, Function<Graph, Forest> engine) {
        this.request = request;
        merged = new FileFold(engine, request.reading().toReader());
    }

    /** Returns what to ask of a new job. The shards that the last one had given out are given out again. */
    public JobRequest resume() {
        reassignedEarlier += progress.reassigned() + progress.given();
        progress = new JobReport.Progress(0, 0, 0, 0);
        return remaining == null ? request : request.resumedAt(List.copyOf(remaining));
    }

    /** Returns whether the last forest has come. */
    public boolean accept(JobReport report) throws IOException {
        if (report instanceof JobReport.Whole || (merge != null && merge.isDone())) {
            awaitMerge();
        }
        if (report instanceof JobReport.Planned planned) {
            remaining = new ArrayDeque<>(planned.shards());
            warnings.addAll(planned.warnings());
        } else if (report instanceof JobReport.Progress latest) {
            progress = latest;
        } else if (report instanceof JobReport.Piece piece) {
            if (piece.firstChunk() == 0) {
                chunks.clear();
            }
            chunks.addAll(piece.chunks());
        } else if (report instanceof JobReport.Whole whole) {
            startMerge(whole);
        }
        return remaining != null && remaining.isEmpty();
    }

    /** No report may follow this call. */
    public StreamedForest finish() throws IOException {
        awaitMerge();
        warnings.forEach(warning -> merged.warn(warning.name(), warning.message()));
        long start = System.nanoTime();
        StreamedForest whole = merged.finish();
        mergeNanos += System.nanoTime() - start;
        return whole;
    }

    /** Returns how many shards came from each node. */
    public SortedMap<String, Integer> shardsByNode() {
        return shardsByNode;
    }

    public ClusterSolver.Statistics statistics() {
        return new ClusterSolver.Statistics(
                shardsByNode.size(),
                reassignedEarlier + progress.reassigned(),
                bytes,
                Duration.ofNanos(foldNanos),
                Duration.ofNanos(transferNanos),
                Duration.ofNanos(mergeNanos));
    }

    private void startMerge(JobReport.Whole whole) {
        List<byte[]> forest = List.copyOf(chunks);
        chunks.clear();
        merge = new FutureTask<>(() -> {
            long start = System.nanoTime();
            merged.mergeFrom(Chunks.join(forest));
            return System.nanoTime() - start;
        });
        DaemonThreads.named("spanforest-merge").newThread(merge).start();
        requireNonNull(remaining).remove();
        shardsByNode.merge(whole.node(), 1, Integer::sum);
        bytes += forest.stream().mapToLong(chunk -> chunk.length).sum();
        foldNanos += whole.foldNanos();
        transferNanos += whole.transferNanos();
    }

    /** Throws what the merge threw. */
    private void awaitMerge() throws IOException {
        FutureTask<Long> running = merge;
        if (running == null) {
            return;
        }
        try {
            mergeNanos += running.get();
            merge = null;
        } catch (InterruptedException interrupted) {
            running.cancel(true);
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            } else if (failed.getCause() instanceof IOException unread) {
                throw unread;
            }
            throw (RuntimeException) requireNonNull(failed.getCause());
        }
    }
}
