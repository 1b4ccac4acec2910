package org.spanforest.cluster.shards;

import akka.actor.typed.ActorRef;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where one shard of a job stands. Only the job's actor touches it. */
final class Shard {
    final ShardCopies copies;

    /** The nodes that have the file but cannot fold it, with what they said. */
    final Map<ActorRef<Protocol.ToNode>, Protocol.Refused> refusals = new LinkedHashMap<>();

    /** This is null while the shard waits for a node, and again once its forest has arrived. */
    JobNodes.@Nullable Call call;

    /** This is null until the node has folded the shard. */
    Protocol.@Nullable Ready ready;

    long bytesRead;
    int reassignments;

    Shard(ShardCopies copies) {
        this.copies = copies;
    }

    boolean canBeGivenTo(ActorRef<Protocol.ToNode> node) {
        return copies.holders().contains(node) && !refusals.containsKey(node);
    }
}
