package org.spanforest.cluster.shards;

import java.util.List;

/** What a job tells whoever asked for it: a plan, and then each shard's forest in order, unless it fails. */
public sealed interface JobReport {
    /** The files that the request's names stand for. */
    record Planned(List<String> shards) implements JobReport {}

    /** Part of the next forest. The first part comes again if the forest's node was lost on the way. */
    @SuppressWarnings("ArrayRecordComponent") // Nobody writes the array after it is made.
    record Piece(int index, byte[] bytes) implements JobReport {}

    /** The pieces so far are the whole of the next forest. */
    record Whole(String node, long foldNanos, long transferNanos) implements JobReport {}

    /**
     * How far the job has come. It is sent each second, and before each {@link Whole}.
     *
     * @param given how many shards are with nodes, and not yet whole
     */
    record Progress(long bytesRead, long bytes, int given, int reassigned) implements JobReport {}

    /** The last report. The faults are the API's reasons. */
    record Failed(Fault fault, String message) implements JobReport {}

    /** The names travel, so they must stay. */
    enum Fault {
        BAD_SHARD,
        TOO_LARGE,
        NO_NODES,
        ABORTED
    }
}
