package org.spanforest.cluster.node;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.spanforest.cluster.shards.ExpectedNodes;

/** The other nodes that a node knows of, and when each was last heard of. It outlives actor systems. Thread-safe. */
final class KnownNodes {
    /** The two halves of a cluster find each other if they are apart for less, or if one has a contact in the other. */
    private static final Duration SOUGHT_FOR = Duration.ofDays(1);

    private static final int MAX_NODES = 4096;

    private final Endpoint self;
    private final Duration forgetAfter;

    /** Each address of {@code --join} has here what that node calls itself, once it is known to be a member. */
    private final Map<Endpoint, Endpoint> contacts = new LinkedHashMap<>();

    private final Map<Endpoint, Long> heardAt = new HashMap<>();

    KnownNodes(Endpoint self, List<Endpoint> contacts, Duration forgetAfter) {
        this.self = self;
        this.forgetAfter = forgetAfter;
        contacts.forEach(contact -> this.contacts.put(contact, contact));
    }

    synchronized void heard(Endpoint node, long millisAgo) {
        if (!node.equals(self)
                && millisAgo < SOUGHT_FOR.toMillis()
                && (heardAt.size() < MAX_NODES || heardAt.containsKey(node))) {
            heardAt.merge(node, now() - millisAgo, Math::max);
        }
    }

    /** A node of another cluster may bear the name of a member, or even this node's own. */
    synchronized void answeredBy(Endpoint called, NodeStatus status, NodeStatus own) {
        contacts.replace(called, own.includes(status) ? status.address() : called);
        heard(status.address(), 0);
        status.heard().forEach(other -> heard(other.node(), other.millisAgo()));
    }

    synchronized List<NodeStatus.Heard> lastHeard() {
        heardAt.values().removeIf(time -> now() - time > SOUGHT_FOR.toMillis());
        return heardAt.entrySet().stream()
                .map(entry -> new NodeStatus.Heard(entry.getKey(), now() - entry.getValue()))
                .toList();
    }

    synchronized List<Endpoint> contacts() {
        return contacts.keySet().stream()
                .filter(contact -> !self.equals(contacts.get(contact)))
                .toList();
    }

    /** Contacts are called even while they seem to be members, since a seed that restarts knows nobody. */
    synchronized Set<Endpoint> toCall(Collection<String> reachable) {
        Set<Endpoint> nodes = new LinkedHashSet<>(contacts());
        heardAt.keySet().stream()
                .filter(node -> !reachable.contains(node.toString()) && !contacts.containsValue(node))
                .forEach(nodes::add);
        return nodes;
    }

    /** Returns the nodes of {@code --join}, which are expected for ever. */
    synchronized List<String> contactNames() {
        return contacts.values().stream().map(Endpoint::toString).toList();
    }

    synchronized ExpectedNodes expectedNodes(Collection<String> reachable) {
        Set<String> recent = heardAt.entrySet().stream()
                .filter(entry -> now() - entry.getValue() < forgetAfter.toMillis())
                .map(entry -> entry.getKey().toString())
                .collect(Collectors.toSet());
        return new ExpectedNodes(Set.copyOf(reachable), recent);
    }

    static long now() {
        return System.nanoTime() / 1_000_000;
    }
}
