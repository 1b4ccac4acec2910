package org.spanforest.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.actor.typed.receptionist.Receptionist;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spanforest.Solver;
import org.spanforest.stream.StreamedForest;
import org.spanforest.text.Escapes;

/**
 * One job: hands out the shards, pulls their forests in order, and has them merged. Akka's receptionist says which
 * nodes are reachable; the shards of one that is not are given to others.
 */
final class ClusterJob extends AbstractBehavior<ClusterJob.Command> {
    /** Everything that a job receives. */
    interface Command {}

    private record NodeDeclarations(Set<ActorRef<Protocol.ToNode>> reachable) implements Command {}

    private record Finished(StreamedForest forest) implements Command {}

    private record MergeFailed(Throwable cause) implements Command {}

    private enum Signal implements Command {
        REPEAT,
        NO_NODES,
        MERGED
    }

    private static final Duration REPEAT_EVERY = Duration.ofSeconds(1);
    private static final int MAX_FAILURES = 3;

    /** One forest is pulled while the one before it is merged. */
    private static final int MAX_UNMERGED = 2;

    private final TimerScheduler<Command> timers;
    private final ClusterSolver.Solve request;
    private final Duration nodeTimeout;
    private final Schedule schedule;
    private final ForestMerger merger;
    private final Set<ActorRef<Protocol.ToNode>> contributors = new HashSet<>();
    private @Nullable Transfer transfer;
    private int unmerged;
    private boolean finishing;
    private boolean replied;
    private long bytes;
    private Duration folding = Duration.ZERO;
    private Duration pulling = Duration.ZERO;

    static Behavior<Command> create(ClusterSolver.Solve request, Solver solver) {
        return Behaviors.setup(
                context -> Behaviors.withTimers(timers -> new ClusterJob(context, timers, request, solver)));
    }

    private ClusterJob(
            ActorContext<Command> context, TimerScheduler<Command> timers, ClusterSolver.Solve request, Solver solver) {
        super(context);
        this.timers = timers;
        this.request = request;
        nodeTimeout = context.getSystem().settings().config().getDuration("spanforest.cluster.node-timeout");
        schedule = new Schedule(request.shards());
        merger = new ForestMerger(solver, request.objective());
        ActorRef<Receptionist.Listing> listings = context.messageAdapter(
                Receptionist.Listing.class,
                listing -> new NodeDeclarations(listing.getServiceInstances(Protocol.NODES)));
        context.getSystem().receptionist().tell(Receptionist.subscribe(Protocol.NODES, listings));
        timers.startTimerWithFixedDelay(Signal.REPEAT, REPEAT_EVERY);
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Protocol.Chunk.class, this::onChunk)
                .onMessage(Protocol.Ready.class, this::onReady)
                .onMessage(Protocol.Refused.class, this::onRefused)
                .onMessage(NodeDeclarations.class, this::onNodes)
                .onMessage(Finished.class, this::onFinished)
                .onMessage(MergeFailed.class, failed -> reply(ForestMerger.explain(failed.cause())))
                .onMessageEquals(Signal.MERGED, this::onMerged)
                .onMessageEquals(Signal.REPEAT, this::onRepeat)
                .onMessageEquals(Signal.NO_NODES, this::onNoNodes)
                .onSignal(PostStop.class, signal -> fail(ClusterSolver.Reason.ABORTED, "the solver was stopped"))
                .build();
    }

    private Behavior<Command> onNodes(NodeDeclarations nodes) {
        for (Shard shard : schedule.setNodes(nodes.reachable())) {
            getContext().getLog().warn("Lost the node of {}; it will be given to another", Escapes.oneLine(shard.name));
            withdraw(shard);
        }
        if (schedule.hasNodes()) {
            timers.cancel(Signal.NO_NODES);
        } else if (!timers.isTimerActive(Signal.NO_NODES)) {
            timers.startSingleTimer(Signal.NO_NODES, nodeTimeout);
        }
        return proceed();
    }

    private Behavior<Command> onReady(Protocol.Ready ready) {
        schedule.of(ready.task()).ifPresent(shard -> shard.ready = ready);
        return proceed();
    }

    private Behavior<Command> onRefused(Protocol.Refused refused) {
        Shard shard = schedule.of(refused.task()).orElse(null);
        if (shard == null) {
            return this;
        }
        if (refused.why() == Protocol.Refusal.MISSING) {
            shard.lacking.add(requireNonNull(shard.node));
        } else if (refused.why() != Protocol.Refusal.FAILED) {
            boolean tooLarge = refused.why() == Protocol.Refusal.TOO_LARGE;
            return fail(tooLarge ? ClusterSolver.Reason.TOO_LARGE : ClusterSolver.Reason.BAD_SHARD, refused.message());
        } else if (++shard.failures == MAX_FAILURES) {
            return fail(ClusterSolver.Reason.ABORTED, refused.message());
        }
        withdraw(shard);
        return proceed();
    }

    private Behavior<Command> onChunk(Protocol.Chunk chunk) {
        Transfer pulled = transfer;
        if (pulled == null || pulled.task() != chunk.task() || !pulled.accept(chunk)) {
            return this;
        }
        Shard shard = schedule.of(chunk.task()).orElseThrow();
        contributors.add(requireNonNull(shard.node));
        folding = folding.plusNanos(requireNonNull(shard.ready).nanos());
        pulling = pulling.plus(pulled.elapsed());
        bytes += pulled.chunks().stream().mapToLong(part -> part.length).sum();
        release(shard);
        schedule.arrived(shard);
        unmerged++;
        getContext()
                .pipeToSelf(
                        merger.merge(pulled.chunks()),
                        (done, failure) -> failure == null ? Signal.MERGED : new MergeFailed(failure));
        return proceed();
    }

    private Behavior<Command> onMerged() {
        unmerged--;
        return proceed();
    }

    private Behavior<Command> onRepeat() {
        schedule.given().stream().filter(Shard::isFolding).forEach(this::sendAssignment);
        if (transfer != null) {
            transfer.nudge();
        }
        return this;
    }

    private Behavior<Command> onNoNodes() {
        return schedule.next()
                .map(shard -> fail(
                        ClusterSolver.Reason.NO_NODES,
                        "no node has been reachable for " + nodeTimeout.toSeconds() + " s, and " + shard.name
                                + " is not solved"))
                .orElse(this);
    }

    private Behavior<Command> onFinished(Finished finished) {
        return reply(new ClusterSolver.Solved(
                finished.forest(),
                new ClusterSolver.Statistics(
                        contributors.size(), schedule.reassigned(), bytes, folding, pulling, merger.elapsed())));
    }

    private Behavior<Command> proceed() {
        Optional<Shard> missing = schedule.missing();
        if (missing.isPresent()) {
            return fail(
                    ClusterSolver.Reason.BAD_SHARD,
                    missing.get().name + ": no such file inside any node's data folder");
        }
        schedule.assign().forEach(this::sendAssignment);
        Shard next = schedule.next().orElse(null);
        if (next == null && !finishing) {
            finishing = true;
            getContext()
                    .pipeToSelf(
                            merger.finish(),
                            (forest, failure) -> failure == null ? new Finished(forest) : new MergeFailed(failure));
        } else if (next != null && next.ready != null && transfer == null && unmerged < MAX_UNMERGED) {
            transfer = new Transfer(requireNonNull(next.node), taskOf(next), next.ready.chunks());
        }
        return this;
    }

    private void sendAssignment(Shard shard) {
        requireNonNull(shard.node)
                .tell(new Protocol.Assign(taskOf(shard), shard.name, request.reader(), request.objective()));
    }

    private void withdraw(Shard shard) {
        release(shard);
        schedule.withdraw(shard);
    }

    private void release(Shard shard) {
        requireNonNull(shard.node).tell(new Protocol.Release(taskOf(shard)));
        if (transfer != null && transfer.task() == shard.task) {
            transfer = null;
        }
    }

    private Protocol.Task taskOf(Shard shard) {
        return new Protocol.Task(getContext().getSelf().narrow(), shard.task);
    }

    private Behavior<Command> fail(ClusterSolver.Reason reason, String message) {
        return reply(new ClusterSolver.Failed(reason, Escapes.oneLine(message)));
    }

    /** The nodes watch the job, and drop its work when it stops. */
    private Behavior<Command> reply(ClusterSolver.Reply reply) {
        if (!replied) {
            replied = true;
            merger.stop();
            request.replyTo().tell(reply);
        }
        return Behaviors.stopped();
    }
}
