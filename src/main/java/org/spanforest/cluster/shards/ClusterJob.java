package org.spanforest.cluster.shards;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spanforest.cluster.ClusterSolver;
import org.spanforest.text.Escapes;

/**
 * One job: finds out who has which shard, hands the shards out, and passes their forests on in order. Akka's
 * receptionist says which nodes are reachable. Every wait ends after {@code node-timeout}.
 */
public final class ClusterJob extends AbstractBehavior<ClusterJob.Command> {
    /** Everything that a job receives. */
    public interface Command {}

    private record Listed(Receptionist.Listing listing) implements Command {}

    private enum Signal implements Command {
        TICK,
        TAKEN,
        ABANDONED
    }

    private static final Duration TICK = Duration.ofSeconds(1);

    /** No more of a forest is pulled while this many reports wait. */
    private static final int OUTBOX_ROOM = 4;

    private final JobRequest request;
    private final ReportSink sink;
    private final int timeoutTicks;
    private final JobNodes nodes;
    private final ShardDiscovery discovery;

    /** The first of these has been offered. */
    private final Deque<JobReport> outbox = new ArrayDeque<>();

    private @Nullable ShardSchedule schedule;
    private @Nullable Transfer transfer;

    /** This says why the job cannot go on soon, and is null while it can. */
    private @Nullable JobFault obstacle;

    private int ticksStuck;
    private boolean ended;

    public static Behavior<Command> create(JobRequest request, ReportSink sink, Supplier<ExpectedNodes> expectedNodes) {
        return Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(Signal.TICK, TICK);
            return Behaviors.setup(context -> new ClusterJob(context, request, sink, expectedNodes));
        });
    }

    public static Duration nodeTimeout(ActorSystem<?> system) {
        return system.settings().config().getDuration("spanforest.cluster.node-timeout");
    }

    private ClusterJob(
            ActorContext<Command> context, JobRequest request, ReportSink sink, Supplier<ExpectedNodes> expectedNodes) {
        super(context);
        this.request = request;
        this.sink = sink;
        timeoutTicks = (int) Math.max(
                1,
                Math.min(Integer.MAX_VALUE - 1, nodeTimeout(context.getSystem()).dividedBy(TICK)));
        nodes = new JobNodes(
                context.getSelf().narrow(), context.getSystem().address(), request.namedNodes(), expectedNodes);
        discovery = new ShardDiscovery(request, nodes);
        context.getSystem()
                .receptionist()
                .tell(Receptionist.subscribe(
                        Protocol.NODES, context.messageAdapter(Receptionist.Listing.class, Listed::new)));
        context.pipeToSelf(sink.gone(), (done, failure) -> Signal.ABANDONED);
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Protocol.ToJob.class, answer -> step(() -> onAnswer(answer)))
                .onMessage(
                        Listed.class,
                        listed -> step(() -> nodes.update(listed.listing()).forEach(this::lose)))
                .onMessageEquals(Signal.TICK, () -> step(this::onTick))
                .onMessageEquals(Signal.TAKEN, this::onTaken)
                .onMessageEquals(Signal.ABANDONED, Behaviors::stopped)
                .onSignal(PostStop.class, signal -> onStop())
                .build();
    }

    private Behavior<Command> step(Runnable event) {
        try {
            if (!ended) {
                event.run();
                proceed();
            }
        } catch (JobFault fault) {
            end();
            report(fault.report());
        }
        return this;
    }

    private void onAnswer(Protocol.ToJob answer) {
        JobNodes.Call call = nodes.heard(answer);
        if (call == null) {
            return;
        }
        if (answer instanceof Protocol.Refused refused && refused.why() == Protocol.Refusal.BAD_SHARD) {
            throw new JobFault(ClusterSolver.Reason.BAD_SHARD, refused.message());
        } else if (call.request instanceof Protocol.Assign) {
            onFolding(requireNonNull(schedule), call, answer);
        } else if (answer instanceof Protocol.Refused refused) {
            throw refused.why() == Protocol.Refusal.MISSING
                    ? new JobFault(
                            ClusterSolver.Reason.BAD_SHARD,
                            refused.message() + " of the node " + nodes.nameOf(call.node))
                    : new JobFault(
                            ClusterSolver.Reason.ABORTED,
                            "the node " + nodes.nameOf(call.node) + " cannot read its data folder: "
                                    + refused.message());
        } else if (answer instanceof Protocol.Contacts contacts) {
            nodes.setContacts(call.node, contacts.nodes());
        } else if (call.request instanceof Protocol.Find asked && answer instanceof Protocol.Found found) {
            nodes.end(call);
            discovery.found(call.node, asked, found);
        } else if (call.request instanceof Protocol.Digest asked && answer instanceof Protocol.Digested digested) {
            nodes.end(call);
            discovery.copies(asked.shard().name()).addDigest(call.node, digested.digest());
        }
    }

    private void onFolding(ShardSchedule shards, JobNodes.Call call, Protocol.ToJob answer) {
        Shard shard = shards.of(call);
        if (answer instanceof Protocol.Working working) {
            shard.bytesRead = working.bytes();
        } else if (answer instanceof Protocol.Ready ready) {
            shard.ready = ready;
            shard.bytesRead = shard.copies.bytes();
        } else if (answer instanceof Protocol.Refused refused) {
            shards.refused(call, refused);
        } else if (answer instanceof Protocol.Chunk chunk
                && transfer != null
                && transfer.call == call
                && transfer.accept(chunk, this::report)) {
            JobReport whole = new JobReport.Whole(
                    nodes.nameOf(call.node), requireNonNull(shard.ready).nanos(), transfer.nanos());
            shards.arrived(call);
            report(shards.progress());
            report(whole);
        }
    }

    private void onTick() {
        // However short the timeout, a request is repeated before its node is given up.
        int limit = Math.max(2, timeoutTicks);
        Set<ActorRef<Protocol.ToNode>> silent = new HashSet<>(nodes.repeat(limit));
        if (transfer != null && transfer.nudge() > limit) {
            silent.add(transfer.call.node);
        }
        silent.forEach(nodes::giveUpOn);
        silent.forEach(this::lose);
        if (obstacle != null && ++ticksStuck > timeoutTicks) {
            throw obstacle;
        }
        if (outbox.isEmpty()) {
            report(schedule == null ? new JobReport.Progress(0, 0, 0, 0) : schedule.progress());
        }
    }

    private void lose(ActorRef<Protocol.ToNode> node) {
        nodes.calls().filter(call -> call.node.equals(node)).forEach(call -> {
            if (call.request instanceof Protocol.Assign assign) {
                getContext()
                        .getLog()
                        .warn(
                                "Lost the node {}, which had {}",
                                nodes.nameOf(node),
                                Escapes.oneLine(assign.shard().name()));
                requireNonNull(schedule).withdraw(call);
            } else {
                nodes.end(call);
            }
        });
    }

    private void proceed() {
        boolean discovered = discovery.proceed();
        obstacle = schedule == null && discovered ? reasonNotToStart() : null;
        if (schedule == null && discovered && obstacle == null) {
            List<ShardCopies> plan = discovery.plan();
            List<JobReport.Warning> warnings = discovery.warnings(plan);
            schedule = new ShardSchedule(request, nodes, plan);
            report(new JobReport.Planned(plan.stream().map(ShardCopies::planned).toList(), warnings));
        }
        if (schedule != null) {
            advance(schedule, discovered);
        }
        ticksStuck = obstacle == null && discovered ? 0 : ticksStuck;
    }

    private @Nullable JobFault reasonNotToStart() {
        if (nodes.usable().isEmpty() && !request.wanted().isEmpty()) {
            return new JobFault(
                    ClusterSolver.Reason.NO_NODES,
                    request.wanted().get(0) + " is not solved: no node of this release has been reachable for "
                            + timeoutTicks + " s"
                            + (nodes.missing().isEmpty() ? "" : "; " + nodes.describeMissing(nodes.missing())));
        }
        // A newcomer may have another file under one of the names, but is not worth failing for.
        boolean waits = nodes.awaitsNewcomer() && ticksStuck < timeoutTicks / 2;
        return discovery
                .obstacle()
                .orElse(waits ? new JobFault(ClusterSolver.Reason.NO_NODES, "a node is joining") : null);
    }

    private void advance(ShardSchedule shards, boolean discovered) {
        if (shards.assign()) {
            report(shards.progress());
        }
        Shard next = shards.next();
        if (next == null) {
            end();
            return;
        }
        transfer = transfer != null && transfer.call == next.call ? transfer : null;
        if (transfer == null && next.call != null && next.ready != null) {
            transfer = new Transfer(next.call, next.ready.chunks());
        }
        pullIfThereIsRoom();
        if (discovered && nodes.usable().stream().noneMatch(next::canBeGivenTo)) {
            List<String> lost = next.copies.holders().stream()
                    .filter(next::canBeGivenTo)
                    .map(nodes::nameOf)
                    .distinct()
                    .sorted()
                    .toList();
            if (lost.isEmpty()) {
                throw shards.explainRefusals(next);
            }
            obstacle = new JobFault(
                    ClusterSolver.Reason.NO_NODES,
                    next.copies.name + " is not solved: " + nodes.describeMissing(lost) + " after " + timeoutTicks
                            + " s, and no other can fold it");
        }
    }

    private void pullIfThereIsRoom() {
        if (transfer != null && outbox.size() < OUTBOX_ROOM) {
            transfer.pullNextRun();
        }
    }

    private void report(JobReport report) {
        outbox.add(report);
        if (outbox.size() == 1) {
            offerFirst();
        }
    }

    private Behavior<Command> onTaken() {
        outbox.remove();
        pullIfThereIsRoom();
        if (!outbox.isEmpty()) {
            offerFirst();
        }
        return ended && outbox.isEmpty() ? Behaviors.stopped() : this;
    }

    private void offerFirst() {
        getContext()
                .pipeToSelf(
                        sink.offer(outbox.element()),
                        (taken, failure) -> failure == null ? Signal.TAKEN : Signal.ABANDONED);
    }

    private void end() {
        ended = true;
        transfer = null;
        nodes.calls().forEach(nodes::end);
    }

    /** The nodes watch the job, and drop its work when it stops. */
    private Behavior<Command> onStop() {
        if (!ended || !outbox.isEmpty()) {
            sink.abort();
        }
        return this;
    }
}
