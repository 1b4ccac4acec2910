package org.spanforest.cluster;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.nio.file.Path;
import java.util.List;
import org.spanforest.Solver;
import org.spanforest.cluster.shards.ProtocolSerializer;
import org.spanforest.cluster.shards.ShardServer;
import org.spanforest.cluster.shards.ShardWork;

/**
 * Offers a member's data folder and solver to the cluster's jobs. It folds one shard at a time, on a thread of its own,
 * and keeps each forest until its job has pulled it or has ended.
 */
public final class ShardNode extends AbstractBehavior<ShardNode.Command> {
    /** A node's messages are its own. Stop the actor to withdraw the node. */
    public interface Command {}

    /**
     * Creates a node for one member. The solver stays the caller's to close.
     *
     * @throws IllegalArgumentException if there is no such folder
     */
    public static Behavior<Command> create(Path dataFolder, Solver solver) {
        ShardWork work = new ShardWork(dataFolder, solver);
        return Behaviors.setup(context -> new ShardNode(context, work));
    }

    private ShardNode(ActorContext<Command> context, ShardWork work) {
        super(context);
        ProtocolSerializer.requireConfigured(context.getSystem());
        context.watch(context.spawnAnonymous(ShardServer.create(work, List::of)));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder().build();
    }
}
