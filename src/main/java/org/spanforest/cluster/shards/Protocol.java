package org.spanforest.cluster.shards;

import akka.actor.typed.ActorRef;
import akka.actor.typed.receptionist.ServiceKey;
import java.util.List;
import org.spanforest.graph.Objective;
import org.spanforest.graph.bytes.Chunks;
import org.spanforest.io.wire.NamedOptions;

/**
 * The messages between members. Any of them can be lost, so a job repeats each request until it is answered, and a node
 * answers a repeated one too. Each fits the smallest frame that Akka allows, 32 KiB.
 */
interface Protocol {
    /** The id has the version, so that members of two versions never give each other work. */
    ServiceKey<ToNode> NODES = ServiceKey.create(ToNode.class, "spanforest-node-" + Codec.VERSION);

    /** The most bytes of a forest, or of names, in one message. */
    int PAYLOAD_BYTES = Chunks.BYTES;

    /** The serializer is bound to this type, or in a copy of earlier settings to the one that it extends. */
    sealed interface Message extends org.spanforest.shards.Protocol.Message {}

    /** A message from a job to a node. */
    sealed interface ToNode extends Message, ShardServer.Command {
        Task task();
    }

    /** A message from a node to a job. */
    sealed interface ToJob extends Message, ClusterJob.Command {
        long task();
    }

    /** One request to one node, however often it is repeated. */
    record Task(ActorRef<ToJob> job, long id) {}

    /** List the files that a name stands for, from the first that sorts behind {@code after}. */
    record Find(Task task, String name, boolean literal, String after) implements ToNode {}

    /** Say which nodes you were told to join. The answer is never kept, since it may change. */
    record ListContacts(Task task) implements ToNode {}

    /** Hash a file's content. */
    record Digest(Task task, Copy shard) implements ToNode {}

    /** Fold this shard, unless it has changed since it was listed, and keep its forest. */
    record Assign(Task task, Copy shard, NamedOptions reading, Objective objective) implements ToNode {}

    /** Send some chunks of the forest, each in a message of its own. */
    record Pull(Task task, int from, int to) implements ToNode {}

    /** Stop the task, and forget it. */
    record Release(Task task) implements ToNode {}

    /** Something in a data folder that a name leads to. */
    sealed interface Entry {
        String name();
    }

    /**
     * A file on one node.
     *
     * @param stamp is equal only for the very same file, unchanged, as on a shared disk. It is the
     *     file's fingerprint, a space, and its disk.
     */
    record Copy(String name, long bytes, long changedMicros, String stamp) implements Entry {
        boolean hasFingerprint(String fingerprint) {
            return stamp.startsWith(fingerprint + " ");
        }
    }

    /** What is no shard, though a user may take it for one. */
    record LeftOut(String name, SkipReason why) implements Entry {}

    /** Why an entry is no shard. */
    enum SkipReason {
        SUBFOLDER,
        UNDERSCORE,
        SPECIAL_FILE,
        BARRED_LINK
    }

    /** What a name stands for, in sorted order. */
    record Found(long task, List<Entry> entries, boolean hasMore) implements ToJob {}

    record Contacts(long task, List<String> nodes) implements ToJob {}

    record Digested(long task, String digest) implements ToJob {}

    /** The task waits or runs, and has read this much. */
    record Working(long task, long bytes) implements ToJob {}

    /** The forest can be pulled. */
    record Ready(long task, int chunks, long nanos) implements ToJob {}

    @SuppressWarnings("ArrayRecordComponent") // Nobody writes the array after it is made.
    record Chunk(long task, int index, byte[] bytes) implements ToJob {}

    /** The task has failed. */
    record Refused(long task, Refusal why, String message) implements ToJob {}

    /** Why a task failed. */
    enum Refusal {
        MISSING,
        BAD_SHARD,
        TOO_LARGE,
        FAILED
    }
}
