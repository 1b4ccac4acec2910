package org.spanforest.cluster.shards;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.receptionist.Receptionist;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes as one job sees them, and its open requests to them. Time is counted in the job's ticks. */
final class JobNodes {
    /** An open request. */
    static final class Call {
        final ActorRef<Protocol.ToNode> node;
        final Protocol.ToNode request;
        private int silentTicks;

        private Call(ActorRef<Protocol.ToNode> node, Protocol.ToNode request) {
            this.node = node;
            this.request = request;
        }

        long id() {
            return request.task().id();
        }
    }

    private final ActorRef<Protocol.ToJob> job;
    private final Address home;
    private final Supplier<ExpectedNodes> expectedNodes;
    private final Map<Long, Call> calls = new HashMap<>();
    private final Set<String> everListed = new TreeSet<>();

    /** These are reachable for Akka, but have left a request unanswered for too long. */
    private final Set<ActorRef<Protocol.ToNode>> mute = new HashSet<>();

    private final Set<ActorRef<Protocol.ToNode>> usable = new LinkedHashSet<>();

    /** What each node was told to join. It is asked again at each tick, since it learns their true names in time. */
    private final Map<ActorRef<Protocol.ToNode>, List<String>> contacts = new HashMap<>();

    private final List<String> named;
    private long tasks;

    JobNodes(ActorRef<Protocol.ToJob> job, Address home, List<String> named, Supplier<ExpectedNodes> expectedNodes) {
        this.named = named;
        this.job = job;
        this.home = home;
        this.expectedNodes = expectedNodes;
    }

    Set<ActorRef<Protocol.ToNode>> usable() {
        return usable;
    }

    String nameOf(ActorRef<Protocol.ToNode> node) {
        Address address = node.path().address().hasGlobalScope() ? node.path().address() : home;
        return address.getHost().orElse("local") + ":" + address.getPort().orElse(0);
    }

    /** Returns the nodes that have been lost. */
    List<ActorRef<Protocol.ToNode>> update(Receptionist.Listing listing) {
        listing.getAllServiceInstances(Protocol.NODES).forEach(node -> everListed.add(nameOf(node)));
        Set<ActorRef<Protocol.ToNode>> reachable = listing.getServiceInstances(Protocol.NODES);
        List<ActorRef<Protocol.ToNode>> lost =
                usable.stream().filter(node -> !reachable.contains(node)).toList();
        mute.retainAll(reachable);
        usable.retainAll(reachable);
        reachable.stream().filter(node -> !mute.contains(node)).forEach(usable::add);
        return lost;
    }

    void giveUpOn(ActorRef<Protocol.ToNode> node) {
        mute.add(node);
        usable.remove(node);
    }

    void setContacts(ActorRef<Protocol.ToNode> node, List<String> names) {
        contacts.put(node, names);
    }

    boolean knowsContactsOf(ActorRef<Protocol.ToNode> node) {
        return contacts.containsKey(node);
    }

    /** Returns whether a member is about to be listed. */
    boolean awaitsNewcomer() {
        return !everListed.containsAll(expectedNodes.get().present());
    }

    /** Returns the nodes that should be there, and cannot be asked. */
    Set<String> missing() {
        Set<String> missing = new TreeSet<>(everListed);
        ExpectedNodes expected = expectedNodes.get();
        missing.addAll(expected.present());
        missing.addAll(expected.absent());
        missing.addAll(named);
        contacts.values().forEach(missing::addAll);
        usable.forEach(node -> missing.remove(nameOf(node)));
        return missing;
    }

    String describeMissing(Collection<String> names) {
        boolean silent = mute.stream().map(this::nameOf).anyMatch(names::contains);
        return (names.size() == 1 ? "the node " : "the nodes ")
                + String.join(", ", names)
                + (silent ? " gave no answer" : (names.size() == 1 ? " is" : " are") + " missing from this cluster");
    }

    Call call(ActorRef<Protocol.ToNode> node, Function<Protocol.Task, Protocol.ToNode> request) {
        Call call = new Call(node, request.apply(new Protocol.Task(job, tasks++)));
        calls.put(call.id(), call);
        node.tell(call.request);
        return call;
    }

    /** Returns the open request that a message answers, or null if that has been ended. */
    @Nullable
    Call heard(Protocol.ToJob answer) {
        Call call = calls.get(answer.task());
        if (call != null) {
            call.silentTicks = 0;
        }
        return call;
    }

    void end(Call call) {
        calls.remove(call.id());
        call.node.tell(new Protocol.Release(call.request.task()));
    }

    Stream<Call> calls() {
        return List.copyOf(calls.values()).stream();
    }

    /** Repeats every open request, and returns the nodes that have not answered one in time. */
    Set<ActorRef<Protocol.ToNode>> repeat(int timeoutTicks) {
        calls.values().forEach(call -> call.node.tell(call.request));
        calls.values().forEach(call -> call.silentTicks++);
        return calls().filter(call -> call.silentTicks > timeoutTicks)
                .map(call -> call.node)
                .collect(Collectors.toSet());
    }
}
