package org.spanforest.cluster.shards;

import static java.util.Objects.requireNonNull;
import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import akka.actor.typed.ActorRef;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.spanforest.cluster.ClusterSolver;

/** Asks every node, also one that comes late, which files a request's names stand for there. */
final class ShardDiscovery {
    private static final int WINDOW = 32;

    private final JobRequest request;
    private final JobNodes nodes;
    private final Map<String, NavigableSet<String>> matches = new LinkedHashMap<>();
    private final Map<String, Omissions> omissions = new LinkedHashMap<>();
    private final Map<String, ShardCopies> files = new HashMap<>();

    /** Each node has here the names that it has yet to be asked for. */
    private final Map<ActorRef<Protocol.ToNode>, Iterator<String>> unasked = new HashMap<>();

    ShardDiscovery(JobRequest request, JobNodes nodes) {
        this.request = request;
        this.nodes = nodes;
        request.wanted().forEach(name -> matches.put(name, new TreeSet<>()));
        request.remaining().forEach(shard -> copies(shard.name()).plannedEarlier(shard));
    }

    ShardCopies copies(String shard) {
        return files.computeIfAbsent(shard, name -> new ShardCopies(name, nodes));
    }

    /** Returns whether every usable node has answered in full. */
    boolean proceed() {
        unasked.keySet().retainAll(nodes.usable());
        boolean complete = true;
        for (ActorRef<Protocol.ToNode> node : nodes.usable()) {
            Iterator<String> names = unasked.computeIfAbsent(node, added -> {
                nodes.call(added, Protocol.ListContacts::new);
                return matches.keySet().iterator();
            });
            long open = nodes.calls()
                    .filter(call -> call.node.equals(node) && call.request instanceof Protocol.Find)
                    .count();
            for (; open < WINDOW && names.hasNext(); open++) {
                ask(node, names.next(), "");
            }
            complete &= open == 0 && nodes.knowsContactsOf(node);
        }
        return complete;
    }

    void found(ActorRef<Protocol.ToNode> node, Protocol.Find asked, Protocol.Found found) {
        for (Protocol.Entry entry : found.entries()) {
            if (entry instanceof Protocol.Copy copy) {
                refuseIfOutput(copy, node);
                matchesOf(asked.name()).add(copy.name());
                copies(copy.name()).add(node, copy);
            } else if (entry instanceof Protocol.LeftOut leftOut) {
                omissions.computeIfAbsent(asked.name(), name -> new Omissions()).add(leftOut, nodes.nameOf(node));
            }
        }
        if (found.hasMore()) {
            ask(
                    node,
                    asked.name(),
                    found.entries().get(found.entries().size() - 1).name());
        }
    }

    /** Returns why the shards cannot be planned yet. A folder or a glob must not quietly stand for fewer of them. */
    Optional<JobFault> obstacle() {
        if (nodes.missing().isEmpty()) {
            return Optional.empty();
        }
        String absence = nodes.describeMissing(nodes.missing());
        return matches.keySet().stream()
                .filter(name -> matchesOf(name).isEmpty())
                .findFirst()
                .map(name -> new JobFault(
                        ClusterSolver.Reason.NO_NODES, name + " is on no node that answers, and " + absence))
                .or(() -> openName()
                        .filter(name -> !request.allowsMissingNodes())
                        .map(name -> JobFault.nodesMissing(name + " may stand for more shards, since " + absence
                                + "; to go on without those nodes, name each shard")));
    }

    /** Returns the shards in the order of the names, and in sorted order for each name. */
    List<ShardCopies> plan() {
        request.reading().unknownOption().ifPresent(refusal -> {
            throw new JobFault(ClusterSolver.Reason.BAD_SHARD, refusal);
        });
        List<ShardCopies> plan = new ArrayList<>();
        for (String name : request.wanted()) {
            shardsOf(name).forEach(shard -> plan.add(copies(shard)));
        }
        return plan;
    }

    /** Returns what the user should know of a plan. A strict reader refuses one that leaves anything out. */
    List<JobReport.Warning> warnings(List<ShardCopies> plan) {
        NavigableSet<String> planned =
                plan.stream().map(copies -> copies.name).collect(Collectors.toCollection(TreeSet::new));
        List<JobReport.Warning> warnings = new ArrayList<>();
        omissions.forEach((name, left) -> left.describe(planned).forEach(line -> {
            IO_ACCESS.options(request.reading().toReader()).refusalOfGuess(line).ifPresent(refusal -> {
                throw new JobFault(ClusterSolver.Reason.BAD_SHARD, name + ": " + refusal);
            });
            warnings.add(new JobReport.Warning(name, line));
        }));
        openName()
                .filter(name -> !nodes.missing().isEmpty())
                .ifPresent(name -> warnings.add(new JobReport.Warning(
                        name, "it may stand for more shards, since " + nodes.describeMissing(nodes.missing()))));
        return warnings;
    }

    private void refuseIfOutput(Protocol.Copy shard, ActorRef<Protocol.ToNode> node) {
        if (shard.hasFingerprint(request.outputFingerprint())) {
            throw new JobFault(
                    ClusterSolver.Reason.BAD_SHARD,
                    shard.name() + " on the node " + nodes.nameOf(node) + ": the output is also an input");
        }
    }

    private Set<String> shardsOf(String name) {
        NavigableSet<String> shards = matchesOf(name);
        if (shards.contains(name)) {
            if (shards.stream().anyMatch(shard -> shard.startsWith(name + "/"))) {
                throw new JobFault(
                        ClusterSolver.Reason.BAD_SHARD, name + ": it is a file on one node, and a folder on another");
            }
            omissions.remove(name);
            return Set.of(name);
        }
        Omissions left = omissions.getOrDefault(name, new Omissions());
        left.refuseLinks(name);
        if (shards.isEmpty()) {
            throw new JobFault(
                    ClusterSolver.Reason.BAD_SHARD,
                    name + ": no such file inside any node's data folder"
                            + left.describe(new TreeSet<>()).stream()
                                    .map(line -> "; " + line)
                                    .collect(Collectors.joining()));
        }
        return shards;
    }

    /** Returns a name that is no file, so that a missing node could change what it stands for. */
    private Optional<String> openName() {
        return matches.keySet().stream()
                .filter(name -> !matchesOf(name).contains(name))
                .findFirst();
    }

    private void ask(ActorRef<Protocol.ToNode> node, String name, String after) {
        nodes.call(node, task -> new Protocol.Find(task, name, request.isResumed(), after));
    }

    private NavigableSet<String> matchesOf(String name) {
        return requireNonNull(matches.get(name));
    }
}
