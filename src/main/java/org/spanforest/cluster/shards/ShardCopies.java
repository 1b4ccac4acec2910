package org.spanforest.cluster.shards;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files that the nodes have under one name, which must all be the same. */
final class ShardCopies {
    final String name;

    private final JobNodes nodes;

    /** This includes the copies of nodes that have been lost. */
    private final Map<ActorRef<Protocol.ToNode>, Protocol.Copy> byNode = new LinkedHashMap<>();

    private final Map<String, String> digestsByStamp = new HashMap<>();

    ShardCopies(String name, JobNodes nodes) {
        this.name = name;
        this.nodes = nodes;
    }

    Set<ActorRef<Protocol.ToNode>> holders() {
        return byNode.keySet();
    }

    long bytes() {
        return byNode.values().stream()
                .mapToLong(Protocol.Copy::bytes)
                .findFirst()
                .orElse(0);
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
                            && asked.shard().equals(name))) {
                nodes.call(node, task -> new Protocol.Digest(task, name));
            }
        }
        return unknown.isEmpty();
    }

    private void refuseDifference(Function<Protocol.Copy, @Nullable Object> mark) {
        Map<Object, String> nodesByMark = new HashMap<>();
        byNode.forEach((node, copy) -> Optional.ofNullable(mark.apply(copy))
                .ifPresent(known -> nodesByMark.putIfAbsent(known, nodes.nameOf(node))));
        if (nodesByMark.size() > 1) {
            throw new JobFault(
                    JobReport.Fault.BAD_SHARD,
                    name + ": the nodes "
                            + nodesByMark.values().stream().sorted().collect(Collectors.joining(" and "))
                            + " have different files under this name");
        }
    }

    private Protocol.Copy copyOn(ActorRef<Protocol.ToNode> node) {
        return requireNonNull(byNode.get(node));
    }
}
