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
 * Calls, about once a second, the nodes that may be in another cluster, and keeps their last answers. For one
 * thread.
 */
final class Scout {
    private static final Logger LOG = LoggerFactory.getLogger(Scout.class);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final long EVERY_MILLIS = 1000;

    private final Roster roster;
    private final Map<Endpoint, CompletableFuture<Welcome>> open = new HashMap<>();
    private final Map<Endpoint, Long> calledAt = new HashMap<>();
    private final Map<Endpoint, Welcome> answers = new HashMap<>();

    /** What listens at these addresses would not talk to this node. */
    private final Map<Endpoint, String> refusals = new LinkedHashMap<>();

    Scout(Roster roster) {
        this.roster = roster;
    }

    /** Never waits. Returns the answers that have come since the last time. */
    List<Welcome> proceed(Member member) {
        Set<Endpoint> wanted = roster.toCall(member.view().reachable());
        List.of(calledAt, answers, refusals).forEach(map -> map.keySet().retainAll(wanted));
        List<Welcome> fresh = new ArrayList<>();
        for (Endpoint node : List.copyOf(open.keySet())) {
            CompletableFuture<Welcome> answer = requireNonNull(open.get(node));
            if (answer.isDone()) {
                open.remove(node);
                take(node, answer).ifPresent(fresh::add);
            }
        }
        for (Endpoint node : wanted) {
            if (!open.containsKey(node)
                    && Roster.now() - calledAt.getOrDefault(node, Long.MIN_VALUE / 2) >= EVERY_MILLIS) {
                calledAt.put(node, Roster.now());
                open.put(node, member.call(node, PATIENCE));
            }
        }
        return fresh;
    }

    /** A node of the greatest cluster that has answered. */
    Optional<Welcome> best() {
        return answers.values().stream().filter(Welcome::isServing).max(Welcome.RANK);
    }

    /** Why, if every contact has refused to talk. */
    Optional<String> refusalByAll() {
        List<Endpoint> contacts = roster.contacts();
        return contacts.isEmpty() || !refusals.keySet().containsAll(contacts)
                ? Optional.empty()
                : Optional.of(contacts.get(0) + ": " + refusals.get(contacts.get(0)));
    }

    private Optional<Welcome> take(Endpoint node, CompletableFuture<Welcome> answer) {
        try {
            Welcome welcome = answer.join();
            roster.welcomedBy(node, welcome);
            answers.put(node, welcome);
            refusals.remove(node);
            return Optional.of(welcome);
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
