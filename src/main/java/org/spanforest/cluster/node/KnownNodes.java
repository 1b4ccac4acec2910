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
import java.util.stream.Stream;
import org.spanforest.cluster.shards.ExpectedNodes;

/** The other nodes that a node knows of, and when each was last heard of. It outlives actor systems. Thread-safe. */
final class KnownNodes {
    /** The two halves of a cluster find each other if they are apart for less, or if one has a contact in the other. */
    private static final Duration SOUGHT_FOR = Duration.ofDays(1);

    private static final int MAX_NODES = 4096;

    private final Endpoint self;
    private final Duration forgetAfter;

    /** Each address of {@code --join} has here what that node calls itself, as far as is known. */
    private final Map<Endpoint, Endpoint> contacts = new LinkedHashMap<>();

    private final Map<Endpoint, Long> heardAt = new HashMap<>();
    private final long started = now();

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

    synchronized void answeredBy(Endpoint called, NodeStatus status) {
        contacts.replace(called, status.address());
        heard(status.address(), 0);
        status.millisSinceHeard().forEach(this::heard);
    }

    synchronized Map<Endpoint, Long> millisSinceHeard() {
        heardAt.values().removeIf(time -> now() - time > SOUGHT_FOR.toMillis());
        return heardAt.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> now() - entry.getValue()));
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

    synchronized ExpectedNodes expectedNodes(Collection<String> reachable) {
        Set<String> recent = Stream.concat(heardAt.keySet().stream(), contacts.values().stream())
                .filter(node ->
                        !node.equals(self) && now() - heardAt.getOrDefault(node, started) < forgetAfter.toMillis())
                .map(Endpoint::toString)
                .collect(Collectors.toSet());
        return new ExpectedNodes(Set.copyOf(reachable), recent);
    }

    static long now() {
        return System.nanoTime() / 1_000_000;
    }
}
