package org.spanforest.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.List;
import org.spanforest.Solver;
import org.spanforest.cluster.shards.ClusterJob;
import org.spanforest.cluster.shards.ExpectedNodes;
import org.spanforest.cluster.shards.JobRequest;
import org.spanforest.cluster.shards.ProtocolSerializer;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReader;
import org.spanforest.stream.StreamedForest;

/**
 * Solves graphs whose shards lie with the cluster's {@link ShardNode}s. Spawn it on any member. Every {@link Solve}
 * gets exactly one {@link Reply}: the very forest that one solve of the shards in this order gives, or a failure.
 */
public final class ClusterSolver {
    /** What a cluster solver accepts. */
    public sealed interface Command {}

    /**
     * Solve these shards as one graph.
     *
     * @param shards files, folders or globs, relative to the nodes' data folders
     * @param reader how to read each; its progress listener is not called
     * @param objective which forest is wanted
     * @param replyTo on this member: the reply holds the forest by reference
     */
    public record Solve(List<String> shards, GraphReader reader, Objective objective, ActorRef<Reply> replyTo)
            implements Command {
        /** Copies the shards' names, and refuses null with a {@link NullPointerException}. */
        public Solve {
            shards = List.copyOf(shards);
            requireNonNull(reader, "reader");
            requireNonNull(objective, "objective");
            requireNonNull(replyTo, "replyTo");
        }
    }

    /** How a job ended. */
    public sealed interface Reply {}

    /** The whole forest. */
    public record Solved(StreamedForest result, Statistics statistics) implements Reply {}

    /** No forest. The message names the shard and line where there is one. */
    public record Failed(Reason reason, String message) implements Reply {}

    /** Why a job failed. */
    public enum Reason {
        /** A shard is malformed, has changed, is on no node or behind a barred link, or differs between two nodes. */
        BAD_SHARD,
        /** A forest does not fit in a member's memory. */
        TOO_LARGE,
        /** No node, or none that could have a shard, was reachable for {@code spanforest.cluster.node-timeout}. */
        NO_NODES,
        /** A node or the merge failed again and again, or the solver was stopped. */
        ABORTED
    }

    /**
     * What a job cost. The stages overlap.
     *
     * @param nodes how many nodes' forests were merged
     * @param reassigned how often a shard was taken from a node
     * @param bytes of all the forests that crossed the network
     * @param folding the nodes' time on their shards, summed
     * @param transfer the time spent pulling forests
     * @param merging the time spent merging them
     */
    public record Statistics(
            int nodes, int reassigned, long bytes, Duration folding, Duration transfer, Duration merging) {}

    private ClusterSolver() {}

    /** Creates a cluster solver. The given solver merges the forests, and stays the caller's to close. */
    public static Behavior<Command> create(Solver solver) {
        return Behaviors.setup(context -> {
            ProtocolSerializer.requireConfigured(context.getSystem());
            return Behaviors.receive(Command.class)
                    .onMessage(Solve.class, solve -> {
                        JobRequest request = JobRequest.of(solve.shards(), false, solve.reader(), solve.objective());
                        context.spawnAnonymous(ClusterJob.create(
                                request,
                                new ForestMerger(request, solver, solve.replyTo()),
                                () -> ExpectedNodes.EMPTY));
                        return Behaviors.same();
                    })
                    .build();
        });
    }
}
