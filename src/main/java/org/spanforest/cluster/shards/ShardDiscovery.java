package org.spanforest.cluster.shards;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Asks every node, also one that comes late, which files a request's names stand for there. */
final class ShardDiscovery {
    private static final int WINDOW = 32;

    private final JobRequest request;
    private final JobNodes nodes;
    private final Map<String, SortedSet<String>> matches = new LinkedHashMap<>();
    private final Map<String, ShardCopies> files = new HashMap<>();

    /** Each node has here the names that it has yet to be asked for. */
    private final Map<ActorRef<Protocol.ToNode>, Iterator<String>> unasked = new HashMap<>();

    ShardDiscovery(JobRequest request, JobNodes nodes) {
        this.request = request;
        this.nodes = nodes;
        request.names().forEach(name -> matches.put(name, new TreeSet<>()));
    }

    ShardCopies copies(String shard) {
        return files.computeIfAbsent(shard, name -> new ShardCopies(name, nodes));
    }

    /** Returns whether every usable node has answered in full. */
    boolean proceed() {
        unasked.keySet().retainAll(nodes.usable());
        boolean complete = true;
        for (ActorRef<Protocol.ToNode> node : nodes.usable()) {
            Iterator<String> names =
                    unasked.computeIfAbsent(node, added -> matches.keySet().iterator());
            long open = nodes.calls()
                    .filter(call -> call.node.equals(node) && call.request instanceof Protocol.Find)
                    .count();
            for (; open < WINDOW && names.hasNext(); open++) {
                ask(node, names.next(), "");
            }
            complete &= open == 0;
        }
        return complete;
    }

    void found(ActorRef<Protocol.ToNode> node, Protocol.Find asked, Protocol.Found found) {
        for (Protocol.Copy copy : found.copies()) {
            matchesOf(asked.name()).add(copy.name());
            copies(copy.name()).add(node, copy);
        }
        if (found.hasMore()) {
            ask(
                    node,
                    asked.name(),
                    found.copies().get(found.copies().size() - 1).name());
        }
    }

    /**
     * Returns a name that is no file on the nodes that answered, so that a missing node could change what it stands
     * for.
     */
    Optional<String> openName() {
        return matches.keySet().stream()
                .filter(name -> !matchesOf(name).contains(name))
                .findFirst();
    }

    boolean hasMatches(String name) {
        return !matchesOf(name).isEmpty();
    }

    /** Returns the shards in the order of the names, and in sorted order for each name. */
    List<ShardCopies> plan() {
        List<ShardCopies> plan = new ArrayList<>();
        for (String name : request.names()) {
            if (!hasMatches(name)) {
                throw new JobFault(JobReport.Fault.BAD_SHARD, name + ": no such file inside any node's data folder");
            }
            (matchesOf(name).contains(name) ? Set.of(name) : matchesOf(name)).forEach(shard -> plan.add(copies(shard)));
        }
        return plan;
    }

    private void ask(ActorRef<Protocol.ToNode> node, String name, String after) {
        nodes.call(node, task -> new Protocol.Find(task, name, request.literal(), after));
    }

    private SortedSet<String> matchesOf(String name) {
        return requireNonNull(matches.get(name));
    }
}
