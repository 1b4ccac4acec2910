package org.spanforest.cluster.node;

import java.util.Comparator;
import java.util.List;

/**
 * How a node greets a client, or another node.
 *
 * @param address its own name for itself, which is the only one by which Akka can join it
 * @param members the ids of its cluster's members; empty until it serves
 * @param reachable the addresses of those that it can reach, sorted
 * @param heard of every node that it knows of
 */
record NodeStatus(Endpoint address, long id, List<Long> members, List<String> reachable, List<Heard> heard) {
    /** How long ago a node was last heard of. */
    record Heard(Endpoint node, long millisAgo) {}

    /** Of two clusters, the nodes of the lesser go over to the greater. */
    static final Comparator<NodeStatus> RANK = Comparator.<NodeStatus>comparingInt(status -> status.reachable.size())
            .thenComparing(status -> status.reachable.toString(), Comparator.reverseOrder());

    /** Returns whether another status is of this node, or of a member of its cluster. */
    boolean includes(NodeStatus other) {
        return other.id == id || members.contains(other.id);
    }

    boolean isServing() {
        return !members.isEmpty();
    }

    /**
     * Returns whether this node should start afresh in another's cluster: it has been downed there, or its own is the
     * lesser.
     */
    boolean yieldsTo(NodeStatus other) {
        return other.isServing()
                && !other.members.contains(id)
                && (members.contains(other.id) || RANK.compare(this, other) < 0);
    }
}
