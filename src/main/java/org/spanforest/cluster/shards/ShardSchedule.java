package org.spanforest.cluster.shards;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spanforest.cluster.ClusterSolver;

/**
 * Which node has which shard. A node folds one at a time, and holds few forests, since they are pulled only in the
 * shards' order: that keeps ties as they are in one solve, and whoever merges them at O(n).
 */
final class ShardSchedule {
    private static final int FORESTS_PER_NODE = 2;

    /** After this many reassignments, a node that fails the shard is not asked again. */
    private static final int RETRIES = 2;

    /** Nodes that come and go must not keep a job alive for ever. */
    private static final int MAX_REASSIGNMENTS = 20;

    private final JobRequest request;
    private final JobNodes nodes;
    private final List<Shard> shards;
    private final Map<JobNodes.Call, Shard> given = new HashMap<>();
    private final long bytes;
    private long bytesArrived;
    private int next;
    private int reassigned;

    ShardSchedule(JobRequest request, JobNodes nodes, List<ShardCopies> plan) {
        this.request = request;
        this.nodes = nodes;
        shards = plan.stream().map(Shard::new).toList();
        bytes = plan.stream().mapToLong(ShardCopies::bytes).sum();
    }

    /** Returns the first shard whose forest has not arrived; null when all have. */
    @Nullable
    Shard next() {
        return next < shards.size() ? shards.get(next) : null;
    }

    Shard of(JobNodes.Call call) {
        return requireNonNull(given.get(call));
    }

    JobReport.Progress progress() {
        return new JobReport.Progress(
                bytesArrived
                        + given.values().stream()
                                .mapToLong(shard -> shard.bytesRead)
                                .sum(),
                bytes,
                given.size(),
                reassigned);
    }

    /** Gives waiting shards to nodes with room, and returns whether there were any. */
    boolean assign() {
        int before = given.size();
        for (ActorRef<Protocol.ToNode> node : nodes.usable()) {
            List<Shard> held = given.keySet().stream()
                    .filter(call -> call.node.equals(node))
                    .map(this::of)
                    .toList();
            if (held.stream().allMatch(shard -> shard.ready != null)) {
                // The shard that all others wait for is never held back, or full nodes would wait for ever.
                shards.subList(next, shards.size()).stream()
                        .limit(held.size() < FORESTS_PER_NODE ? shards.size() : 1)
                        .filter(shard -> shard.call == null && shard.canBeGivenTo(node))
                        .findFirst()
                        .filter(shard -> shard.copies.confirm())
                        .ifPresent(shard -> give(shard, node));
            }
        }
        return given.size() > before;
    }

    void refused(JobNodes.Call call, Protocol.Refused refused) {
        if (refused.why() != Protocol.Refusal.FAILED || of(call).reassignments >= RETRIES) {
            of(call).refusals.put(call.node, refused);
        }
        withdraw(call);
    }

    /** Takes a shard from its node, to be given out again. */
    void withdraw(JobNodes.Call call) {
        Shard shard = clear(call);
        reassigned++;
        if (++shard.reassignments > MAX_REASSIGNMENTS + shard.refusals.size()) {
            throw new JobFault(
                    ClusterSolver.Reason.ABORTED,
                    shard.copies.name + " was taken from a node " + shard.reassignments + " times, last from "
                            + nodes.nameOf(call.node));
        }
    }

    void arrived(JobNodes.Call call) {
        bytesArrived += clear(call).copies.bytes();
        next++;
    }

    /** Returns what each node said of a shard that no node is left to fold. */
    JobFault explainRefusals(Shard shard) {
        Set<Protocol.Refusal> kinds =
                shard.refusals.values().stream().map(Protocol.Refused::why).collect(Collectors.toSet());
        ClusterSolver.Reason fault = kinds.contains(Protocol.Refusal.TOO_LARGE)
                ? ClusterSolver.Reason.TOO_LARGE
                : kinds.contains(Protocol.Refusal.FAILED)
                        ? ClusterSolver.Reason.ABORTED
                        : ClusterSolver.Reason.BAD_SHARD;
        return new JobFault(
                fault,
                shard.copies.name + " could not be folded"
                        + shard.refusals.entrySet().stream()
                                .map(refusal -> " on the node " + nodes.nameOf(refusal.getKey()) + ": "
                                        + refusal.getValue().message())
                                .collect(Collectors.joining("; nor")));
    }

    private void give(Shard shard, ActorRef<Protocol.ToNode> node) {
        shard.call = nodes.call(
                node,
                task -> new Protocol.Assign(task, shard.copies.copyOn(node), request.reading(), request.objective()));
        given.put(shard.call, shard);
    }

    private Shard clear(JobNodes.Call call) {
        Shard shard = requireNonNull(given.remove(call));
        nodes.end(call);
        shard.call = null;
        shard.ready = null;
        shard.bytesRead = 0;
        return shard;
    }
}
