package org.spanforest.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.PreRestart;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.spanforest.Solver;
import org.spanforest.phase.DaemonThreads;
import org.spanforest.shards.DataFolder;

/**
 * Offers a member's data folder and solver to the cluster's jobs. It folds one shard at a time, on a thread of its
 * own, and keeps each forest until its job has pulled it or has ended.
 */
public final class ShardNode extends AbstractBehavior<ShardNode.Command> {
    /** A node's messages are its own. Stop the actor to withdraw the node. */
    public interface Command {}

    private record Finished(Protocol.Task task, ShardWork.Outcome outcome) implements Command {}

    private record JobEnded(ActorRef<Protocol.ToJob> job) implements Command {}

    private final ShardWork work;
    private final ExecutorService folding = Executors.newSingleThreadExecutor(DaemonThreads.named("spanforest-shard"));
    private final Map<Protocol.Task, Future<?>> running = new HashMap<>();
    private final Map<Protocol.Task, ShardWork.Outcome> finished = new HashMap<>();

    /**
     * A node for one member. The solver stays the caller's to close.
     *
     * @throws IllegalArgumentException if there is no such folder
     */
    public static Behavior<Command> create(Path dataFolder, Solver solver) {
        ShardWork work = new ShardWork(new DataFolder(dataFolder), solver);
        return Behaviors.setup(context -> new ShardNode(context, work));
    }

    private ShardNode(ActorContext<Command> context, ShardWork work) {
        super(context);
        this.work = work;
        ProtocolSerializer.requireConfigured(context.getSystem());
        context.getSystem()
                .receptionist()
                .tell(Receptionist.register(Protocol.NODES, context.getSelf().narrow()));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Protocol.Assign.class, this::onAssign)
                .onMessage(Protocol.Pull.class, this::onPull)
                .onMessage(Protocol.Release.class, release -> forget(release.task()::equals))
                .onMessage(JobEnded.class, ended -> forget(task -> task.job().equals(ended.job())))
                .onMessage(Finished.class, this::onFinished)
                .onSignal(PreRestart.class, signal -> onStop())
                .onSignal(PostStop.class, signal -> onStop())
                .build();
    }

    private Behavior<Command> onAssign(Protocol.Assign assign) {
        Protocol.Task task = assign.task();
        ShardWork.Outcome outcome = finished.get(task);
        if (outcome != null) {
            task.job().tell(outcome.reply());
        } else if (!running.containsKey(task)) {
            ActorRef<Command> self = getContext().getSelf();
            getContext().watchWith(task.job(), new JobEnded(task.job()));
            running.put(task, folding.submit(() -> self.tell(new Finished(task, work.fold(assign)))));
        }
        return this;
    }

    private Behavior<Command> onFinished(Finished done) {
        if (running.remove(done.task()) != null) {
            finished.put(done.task(), done.outcome());
            done.task().job().tell(done.outcome().reply());
        }
        return this;
    }

    private Behavior<Command> onPull(Protocol.Pull pull) {
        ShardWork.Outcome outcome = finished.get(pull.task());
        long id = pull.task().id();
        boolean held = outcome != null
                && pull.chunk() >= 0
                && pull.chunk() < outcome.chunks().size();
        pull.task()
                .job()
                .tell(
                        held
                                ? new Protocol.Chunk(
                                        id,
                                        pull.chunk(),
                                        requireNonNull(outcome).chunks().get(pull.chunk()))
                                : new Protocol.Refused(
                                        id, Protocol.Refusal.FAILED, "the node no longer holds the forest"));
        return this;
    }

    private Behavior<Command> forget(Predicate<Protocol.Task> which) {
        running.forEach((task, folded) -> {
            if (which.test(task)) {
                folded.cancel(true);
            }
        });
        running.keySet().removeIf(which);
        finished.keySet().removeIf(which);
        return this;
    }

    private Behavior<Command> onStop() {
        folding.shutdownNow();
        return this;
    }
}
