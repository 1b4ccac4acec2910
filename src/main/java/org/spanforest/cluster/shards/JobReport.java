package org.spanforest.cluster.shards;

import java.util.List;
import org.spanforest.cluster.ClusterSolver;

/** What a job tells whoever asked for it: a plan, and then each shard's forest in order, unless it fails. */
public sealed interface JobReport {
    /** The files that the request's names stand for. */
    record Planned(List<PlannedShard> shards, List<Warning> warnings) implements JobReport {}

    /** A shard's size, and the time after which it must not have changed. */
    record PlannedShard(String name, long bytes, long plannedMicros) {}

    /** Why one of the request's names may stand for less than the user meant. */
    record Warning(String name, String message) {}

    /** Part of the next forest. The first part comes again if the forest's node was lost on the way. */
    record Piece(int firstChunk, List<byte[]> chunks) implements JobReport {}

    /** The pieces so far are the whole of the next forest. */
    record Whole(String node, long foldNanos, long transferNanos) implements JobReport {}

    /**
     * How far the job has come. It is sent each second, and before each {@link Whole}.
     *
     * @param given how many shards are with nodes, and not yet whole
     */
    record Progress(long bytesRead, long bytes, int given, int reassigned) implements JobReport {}

    /**
     * The last report.
     *
     * @param onlyNodesMissing whether the job would have started if its request had allowed missing nodes
     */
    record Failed(ClusterSolver.Reason reason, String message, boolean onlyNodesMissing) implements JobReport {
        public static Failed of(ClusterSolver.Reason reason, String message) {
            return new Failed(reason, message, false);
        }
    }
}
