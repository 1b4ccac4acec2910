package org.spanforest.cluster.node;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.util.ByteString;
import com.typesafe.config.Config;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spanforest.cluster.ClusterSolver;
import org.spanforest.cluster.shards.ClusterJob;
import org.spanforest.cluster.shards.ForestCollector;
import org.spanforest.cluster.shards.JobReport;
import org.spanforest.cluster.shards.JobRequest;

/**
 * Asks any node for a job, and merges its forests here. It is no member, and listens on no port. If its node is lost it
 * asks another for the remaining shards, of those that it was given or has been told of.
 */
public final class Client implements AutoCloseable {
    private static final long RETRY_MILLIS = 200;
    private static final Duration LEAST_IDLE_TIMEOUT = Duration.ofSeconds(3);

    /** The client gives up when this many connections are lost with no shard merged in between. */
    private static final int MAX_LOSSES = 10;

    /** Hears how many bytes of the shards have been read. */
    public interface Listener {
        void progress(long bytesRead, long bytes);
    }

    private final ActorSystem<Done> system;
    private final Transport transport;
    private final Duration timeout;
    private final List<Endpoint> named;
    private final Deque<Endpoint> nodes;
    private final Map<Endpoint, String> troubles = new LinkedHashMap<>();
    private long bytes;
    private int losses;

    public Client(List<Endpoint> nodes, Config overrides) {
        named = nodes;
        this.nodes = new ArrayDeque<>(nodes);
        Config config = NodeSettings.load(overrides);
        system = ActorSystem.create(
                Behaviors.empty(),
                "spanforest-client",
                config.getConfig("spanforest.standalone").withFallback(config));
        transport = new Transport(system);
        timeout = ClusterJob.nodeTimeout(system);
    }

    /** Returns the job's failure, or nothing once the collector has every forest. Throws what merging throws. */
    public Optional<JobReport.Failed> run(ForestCollector collector, Listener listener)
            throws IOException, InterruptedException {
        Duration idleTimeout = Collections.max(List.of(LEAST_IDLE_TIMEOUT, timeout.dividedBy(2)));
        JobRequest request = collector.resume();
        if (Transport.frame(JobRequest.class, request).size() > Transport.MAX_BYTES) {
            return Optional.of(Transport.TOO_MANY_NAMES);
        }
        long since = KnownNodes.now();
        for (int tried = 0;
                losses < MAX_LOSSES && (tried < nodes.size() || KnownNodes.now() - since < timeout.toMillis());
                tried++) {
            Endpoint node = nodes.remove();
            nodes.add(node);
            try (NodeConnection connection = new NodeConnection(system, transport, node, idleTimeout)) {
                NodeStatus status = greet(connection, node);
                if (status != null) {
                    connection.send(Transport.frame(
                            JobRequest.class,
                            request.isResumed() ? request : request.withNamedNodes(namesOfNodes(node, status))));
                    JobReport last = follow(connection, collector, listener);
                    if (last != null) {
                        return last instanceof JobReport.Failed failed ? Optional.of(failed) : Optional.empty();
                    }
                    troubles.put(node, "it was lost during the job");
                    request = collector.resume();
                    losses++;
                    since = KnownNodes.now();
                    tried = -1;
                } else if (tried >= nodes.size() - 1) {
                    Thread.sleep(RETRY_MILLIS);
                }
            }
        }
        String why = losses < MAX_LOSSES
                ? "no node has served for " + timeout.toSeconds() + " s"
                : "its node was lost " + losses + " times";
        return Optional.of(JobReport.Failed.of(
                ClusterSolver.Reason.NO_NODES,
                request.wanted().get(0) + " is not solved: " + why
                        + troubles.entrySet().stream()
                                .map(trouble -> "; " + trouble.getKey() + ": " + trouble.getValue())
                                .collect(Collectors.joining())));
    }

    /** Does not wait, since the process is about to end. */
    @Override
    public void close() {
        system.terminate();
    }

    /** Returns what the cluster calls each node that the user has named. A node outside it gets no member's name. */
    private List<String> namesOfNodes(Endpoint called, NodeStatus entry) {
        List<CompletableFuture<String>> names = named.stream()
                .map(node -> node.equals(called)
                        ? CompletableFuture.completedFuture(entry.address().toString())
                        : NodeConnection.call(system, transport, node, LEAST_IDLE_TIMEOUT, List.of())
                                .thenApply(status -> !entry.includes(status)
                                                && entry.reachable()
                                                        .contains(
                                                                status.address().toString())
                                        ? node + " (in another cluster)"
                                        : status.address().toString())
                                .exceptionally(silent -> node.toString()))
                .toList();
        return names.stream().map(CompletableFuture::join).toList();
    }

    /** Returns null unless the node serves. */
    private @Nullable NodeStatus greet(NodeConnection connection, Endpoint node) {
        try {
            NodeStatus status = connection.greet(List.of()).join();
            troubles.put(node, "it has not yet joined a cluster");
            // The node just reached stays last, so that the others are tried before it.
            status.reachable().stream()
                    .map(Endpoint::parse)
                    .filter(other -> !other.equals(status.address()) && !nodes.contains(other))
                    .forEach(nodes::addFirst);
            return status.isServing() ? status : null;
        } catch (CompletionException failure) {
            troubles.put(node, String.valueOf(requireNonNull(failure.getCause()).getMessage()));
            return null;
        }
    }

    /** Returns the job's last report, or null if the connection is lost before it. */
    private @Nullable JobReport follow(NodeConnection connection, ForestCollector collector, Listener listener)
            throws IOException {
        while (true) {
            ByteString frame = connection
                    .receive()
                    .exceptionally(lost -> ByteString.emptyByteString())
                    .join();
            if (frame.isEmpty()) {
                return null;
            }
            JobReport report = Transport.read(JobReport.class, frame);
            if (report instanceof JobReport.Failed || collector.accept(report)) {
                return report;
            }
            if (report instanceof JobReport.Progress progress && progress.bytes() > 0) {
                // A resumed job counts only the shards that remain.
                bytes = Math.max(bytes, progress.bytes());
                listener.progress(bytes - progress.bytes() + progress.bytesRead(), bytes);
            }
            losses = report instanceof JobReport.Whole ? 0 : losses;
        }
    }
}
