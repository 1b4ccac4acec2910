package org.spanforest.cluster.node;

import akka.actor.Address;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.MemberStatus;
import akka.cluster.UniqueAddress;
import com.typesafe.config.Config;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spanforest.cluster.shards.ClusterJob;
import org.spanforest.cluster.shards.JobRequest;
import org.spanforest.cluster.shards.ReportSink;
import org.spanforest.cluster.shards.ShardServer;
import org.spanforest.cluster.shards.ShardWork;

/** One life of a node in Akka Cluster: an actor system with a new id, its shards and its port. */
final class ClusterMember implements PortMultiplexer.Host, AutoCloseable {
    static final String SYSTEM = "spanforest";

    private static final Logger LOG = LoggerFactory.getLogger(ClusterMember.class);

    private record Start(JobRequest request, ReportSink sink) {}

    private final Endpoint address;
    private final KnownNodes knownNodes;
    private final ActorSystem<Start> system;
    private final Cluster cluster;
    private final Map<UniqueAddress, Long> unreachableSince = new HashMap<>();
    private final Transport transport;

    ClusterMember(NodeSettings settings, ShardWork shards, KnownNodes knownNodes) throws IOException {
        address = settings.address();
        this.knownNodes = knownNodes;
        Endpoint remoting = NodeSettings.claim(new Endpoint("127.0.0.1", 0));
        system = ActorSystem.create(guardian(shards), SYSTEM, settings.forMember(remoting));
        try {
            cluster = Cluster.get(system.classicSystem());
            transport = new Transport(system);
            new PortMultiplexer(system, transport, remoting, this)
                    .open(settings.bind())
                    .toCompletableFuture()
                    .join();
        } catch (RuntimeException failure) {
            system.terminate();
            throw failure;
        }
    }

    @Override
    public NodeStatus greet(List<Endpoint> caller) {
        caller.forEach(node -> knownNodes.heard(node, 0));
        ClusterEvent.CurrentClusterState state = cluster.state();
        boolean serving = members(state)
                .anyMatch(member -> member.uniqueAddress().equals(cluster.selfUniqueAddress()) && isServing(member));
        List<Long> ids =
                members(state).map(member -> member.uniqueAddress().longUid()).toList();
        List<String> reachable = members(state)
                .filter(member -> !state.getUnreachable().contains(member))
                .map(member -> Endpoint.of(member.address()).toString())
                .sorted()
                .toList();
        return new NodeStatus(
                address,
                cluster.selfUniqueAddress().longUid(),
                serving ? ids : List.of(),
                reachable,
                knownNodes.lastHeard());
    }

    @Override
    public void start(JobRequest request, ReportSink sink) {
        system.tell(new Start(request, sink));
    }

    NodeStatus view() {
        return greet(List.of());
    }

    CompletableFuture<NodeStatus> call(Endpoint node, Duration idleTimeout) {
        return NodeConnection.call(system, transport, node, idleTimeout, List.of(address));
    }

    void join(Endpoint node) {
        cluster.join(new Address("akka", SYSTEM, node.host(), node.port()));
    }

    /** Until they are downed, nobody can join under their addresses. Does nothing if Akka has a provider for that. */
    void downTheUnreachable() {
        Config config = system.settings().config().getConfig("akka.cluster");
        Set<UniqueAddress> unreachable = cluster.state().getUnreachable().stream()
                .filter(member -> !member.status().equals(MemberStatus.down()))
                .map(akka.cluster.Member::uniqueAddress)
                .collect(Collectors.toSet());
        unreachableSince.keySet().retainAll(unreachable);
        for (UniqueAddress member : unreachable) {
            long away = KnownNodes.now() - unreachableSince.computeIfAbsent(member, first -> KnownNodes.now());
            if (away > config.getDuration("split-brain-resolver.stable-after").toMillis()
                    && config.getString("downing-provider-class").isEmpty()) {
                LOG.warn("Downing {}; it may join again", Endpoint.of(member.address()));
                cluster.down(member.address());
            }
        }
    }

    boolean isEnding() {
        return cluster.isTerminated()
                || system.getWhenTerminated().toCompletableFuture().isDone()
                || shutdownReason().isPresent();
    }

    /** Returns whether the process has been told to stop. */
    boolean isExiting() {
        return shutdownReason().equals(Optional.of(CoordinatedShutdown.jvmExitReason()));
    }

    /** Leaves in good order if it can. */
    @Override
    public void close() {
        system.terminate();
        system.getWhenTerminated()
                .toCompletableFuture()
                .handle((done, failure) -> true)
                .completeOnTimeout(false, 1, TimeUnit.MINUTES)
                .join();
    }

    private Optional<CoordinatedShutdown.Reason> shutdownReason() {
        return CoordinatedShutdown.get(system).getShutdownReason();
    }

    private Behavior<Start> guardian(ShardWork shards) {
        return Behaviors.setup(context -> {
            context.watch(context.spawn(ShardServer.create(shards, knownNodes::contactNames), "shards"));
            return Behaviors.receiveMessage(start -> {
                context.spawnAnonymous(ClusterJob.create(
                        start.request(), start.sink(), () -> knownNodes.expectedNodes(view().reachable())));
                return Behaviors.same();
            });
        });
    }

    private static Stream<akka.cluster.Member> members(ClusterEvent.CurrentClusterState state) {
        return StreamSupport.stream(state.getMembers().spliterator(), false)
                .filter(member -> !member.status().equals(MemberStatus.down()));
    }

    private static boolean isServing(akka.cluster.Member member) {
        return member.status().equals(MemberStatus.up()) || member.status().equals(MemberStatus.weaklyUp());
    }
}
