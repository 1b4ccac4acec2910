package org.spanforest.cluster.shards;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spanforest.cluster.ClusterSolver;

/** The files that the nodes have under one name, which must all be the same. */
final class ShardCopies {
    static final String CHANGED = ": the file has changed since the job was planned";

    final String name;

    private final JobNodes nodes;

    /** This includes the copies of nodes that have been lost. */
    private final Map<ActorRef<Protocol.ToNode>, Protocol.Copy> byNode = new LinkedHashMap<>();

    private final Map<String, String> digestsByStamp = new HashMap<>();

    private JobReport.@Nullable PlannedShard planned;

    ShardCopies(String name, JobNodes nodes) {
        this.name = name;
        this.nodes = nodes;
    }

    Set<ActorRef<Protocol.ToNode>> holders() {
        return byNode.keySet();
    }

    long bytes() {
        return planned().bytes();
    }

    /** The first call fixes what the shard is, unless an earlier job has. */
    JobReport.PlannedShard planned() {
        if (planned == null) {
            Protocol.Copy newest =
                    Collections.max(byNode.values(), Comparator.comparingLong(Protocol.Copy::changedMicros));
            // A node that is away may have a younger copy than any of these, and another's clock may be ahead.
            long now = TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis());
            planned = new JobReport.PlannedShard(name, newest.bytes(), Math.max(now, newest.changedMicros()));
        }
        return planned;
    }

    void plannedEarlier(JobReport.PlannedShard shard) {
        planned = shard;
    }

    void add(ActorRef<Protocol.ToNode> node, Protocol.Copy copy) {
        byNode.put(node, copy);
    }

    void addDigest(ActorRef<Protocol.ToNode> node, String digest) {
        digestsByStamp.put(copyOn(node).stamp(), digest);
    }

    /**
     * Returns whether the copies that can be reached are known to be equal. If not, it asks for the digests that would
     * tell.
     */
    boolean confirm() {
        boolean oneFile =
                byNode.values().stream().map(Protocol.Copy::stamp).distinct().count() <= 1;
        if (oneFile) {
            refuseChange(copy -> true);
            return true;
        }
        refuseDifference(Protocol.Copy::bytes);
        refuseDifference(copy -> digestsByStamp.get(copy.stamp()));
        List<ActorRef<Protocol.ToNode>> unknown = byNode.keySet().stream()
                .filter(node -> nodes.usable().contains(node)
                        && !digestsByStamp.containsKey(copyOn(node).stamp()))
                .toList();
        for (ActorRef<Protocol.ToNode> node : unknown) {
            if (nodes.calls()
                    .noneMatch(call -> call.node.equals(node)
                            && call.request instanceof Protocol.Digest asked
                            && asked.shard().name().equals(name))) {
                nodes.call(node, task -> new Protocol.Digest(task, copyOn(node)));
            }
        }
        if (unknown.isEmpty()) {
            refuseChange(copy -> digestsByStamp.containsKey(copy.stamp()));
        }
        return unknown.isEmpty();
    }

    /**
     * A node that has restarted, or a job that goes on from another, lists its files anew. Of the copies that are known
     * to be equal, one must be as old as the plan.
     */
    private void refuseChange(Predicate<Protocol.Copy> isCompared) {
        if (byNode.values().stream()
                .filter(isCompared)
                .noneMatch(copy -> copy.bytes() == bytes()
                        && copy.changedMicros() <= planned().plannedMicros())) {
            throw new JobFault(ClusterSolver.Reason.BAD_SHARD, name + CHANGED);
        }
    }

    private void refuseDifference(Function<Protocol.Copy, @Nullable Object> mark) {
        Map<Object, String> nodesByMark = new HashMap<>();
        byNode.forEach((node, copy) -> Optional.ofNullable(mark.apply(copy))
                .ifPresent(known -> nodesByMark.putIfAbsent(known, nodes.nameOf(node))));
        if (nodesByMark.size() > 1) {
            throw new JobFault(
                    ClusterSolver.Reason.BAD_SHARD,
                    name + ": the nodes "
                            + nodesByMark.values().stream().sorted().collect(Collectors.joining(" and "))
                            + " have different files under this name");
        }
    }

    Protocol.Copy copyOn(ActorRef<Protocol.ToNode> node) {
        return requireNonNull(byNode.get(node));
    }
}
