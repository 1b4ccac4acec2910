package org.spanforest.cluster.shards;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanforest.common.access.Accessors;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.io.GraphReadException;
import org.spanforest.stream.StreamedForest;
import org.spanforest.stream.fold.Chunks;
import org.spanforest.stream.fold.FileFold;

/** Merges the forests that a job reports. If the job is lost, another can go on with the rest. Not thread-safe. */
public final class ForestCollector {
    private static final FileFold.Result<StreamedForest> STREAMED = Accessors.of(StreamedForest.class);

    private final JobRequest request;
    private final FileFold merged;
    private final List<byte[]> pieces = new ArrayList<>();
    private final Set<String> nodes = new HashSet<>();
    private @Nullable Deque<String> remaining;
    private JobReport.Progress progress = new JobReport.Progress(0, 0, 0, 0);
    private int reassignedEarlier;
    private long bytes;
    private long foldNanos;
    private long transferNanos;
    private long mergeNanos;

    public ForestCollector(JobRequest request, Function<Graph, Forest> engine) {
        this.request = request;
        merged = new FileFold(engine, request.reader());
    }

    /** Returns what to ask of a new job. The shards that the last one had given out are given out again. */
    public JobRequest resume() {
        reassignedEarlier += progress.reassigned() + progress.given();
        progress = new JobReport.Progress(0, 0, 0, 0);
        return remaining == null
                ? request
                : new JobRequest(List.copyOf(remaining), true, request.reader(), request.objective());
    }

    /** Returns whether the last forest has come. */
    public boolean accept(JobReport report) throws IOException {
        if (report instanceof JobReport.Planned planned) {
            remaining = new ArrayDeque<>(planned.shards());
        } else if (report instanceof JobReport.Progress latest) {
            progress = latest;
        } else if (report instanceof JobReport.Piece piece) {
            if (piece.index() == 0) {
                pieces.clear();
            }
            pieces.add(piece.bytes());
        } else if (report instanceof JobReport.Whole whole) {
            merge(whole);
        }
        return remaining != null && remaining.isEmpty();
    }

    /** No report may follow this call. */
    public StreamedForest finish() throws GraphReadException {
        long start = System.nanoTime();
        StreamedForest whole = merged.finish(STREAMED);
        mergeNanos += System.nanoTime() - start;
        return whole;
    }

    /** Returns how many nodes' forests were merged. This and the figures below are those of the API's statistics. */
    public int nodes() {
        return nodes.size();
    }

    public int reassigned() {
        return reassignedEarlier + progress.reassigned();
    }

    public long bytes() {
        return bytes;
    }

    public Duration folding() {
        return Duration.ofNanos(foldNanos);
    }

    public Duration transfer() {
        return Duration.ofNanos(transferNanos);
    }

    public Duration merging() {
        return Duration.ofNanos(mergeNanos);
    }

    private void merge(JobReport.Whole whole) throws IOException {
        long start = System.nanoTime();
        merged.mergeFrom(Chunks.join(pieces));
        mergeNanos += System.nanoTime() - start;
        bytes += pieces.stream().mapToLong(piece -> piece.length).sum();
        pieces.clear();
        requireNonNull(remaining).remove();
        nodes.add(whole.node());
        foldNanos += whole.foldNanos();
        transferNanos += whole.transferNanos();
    }
}
