package org.spanforest.cluster.node;

import static java.util.Objects.requireNonNull;

import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calls, about once a second, the nodes that may be in another cluster, and keeps their last answers. Not thread-safe.
 */
final class NodeProber {
    private static final Logger LOG = LoggerFactory.getLogger(NodeProber.class);
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(3);
    private static final long EVERY_MILLIS = 1000;

    private final KnownNodes knownNodes;
    private final Map<Endpoint, CompletableFuture<NodeStatus>> open = new HashMap<>();
    private final Map<Endpoint, Long> calledAt = new HashMap<>();
    private final Map<Endpoint, NodeStatus> answers = new HashMap<>();

    /** What listens at these addresses would not talk to this node. */
    private final Map<Endpoint, String> refusals = new LinkedHashMap<>();

    NodeProber(KnownNodes knownNodes) {
        this.knownNodes = knownNodes;
    }

    /** Never waits. Returns the answers that have come since the last time. */
    List<NodeStatus> proceed(ClusterMember member) {
        NodeStatus own = member.view();
        Set<Endpoint> wanted = knownNodes.toCall(own.reachable());
        List.of(calledAt, answers, refusals).forEach(map -> map.keySet().retainAll(wanted));
        List<NodeStatus> fresh = new ArrayList<>();
        for (Endpoint node : List.copyOf(open.keySet())) {
            CompletableFuture<NodeStatus> answer = requireNonNull(open.get(node));
            if (answer.isDone()) {
                open.remove(node);
                take(node, answer, own).ifPresent(fresh::add);
            }
        }
        for (Endpoint node : wanted) {
            if (!open.containsKey(node)
                    && KnownNodes.now() - calledAt.getOrDefault(node, Long.MIN_VALUE / 2) >= EVERY_MILLIS) {
                calledAt.put(node, KnownNodes.now());
                open.put(node, member.call(node, CALL_TIMEOUT));
            }
        }
        return fresh;
    }

    /** Returns a node of the greatest cluster that has answered. */
    Optional<NodeStatus> best() {
        return answers.values().stream().filter(NodeStatus::isServing).max(NodeStatus.RANK);
    }

    /** Returns the reason if every contact has refused to talk. */
    Optional<String> refusalByAll() {
        List<Endpoint> contacts = knownNodes.contacts();
        return contacts.isEmpty() || !refusals.keySet().containsAll(contacts)
                ? Optional.empty()
                : Optional.of(contacts.get(0) + ": " + refusals.get(contacts.get(0)));
    }

    private Optional<NodeStatus> take(Endpoint node, CompletableFuture<NodeStatus> answer, NodeStatus own) {
        try {
            NodeStatus status = answer.join();
            knownNodes.answeredBy(node, status, own);
            answers.put(node, status);
            refusals.remove(node);
            return Optional.of(status);
        } catch (CompletionException failure) {
            answers.remove(node);
            if (!(failure.getCause() instanceof ProtocolException refused)) {
                refusals.remove(node);
            } else if (refusals.put(node, String.valueOf(refused.getMessage())) == null) {
                LOG.warn("Cannot talk to {}: {}", node, refused.getMessage());
            }
            return Optional.empty();
        }
    }
}
