package org.spanforest;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorPath;
import akka.actor.DeadLetterSuppression;
import akka.actor.NoSerializationVerificationNeeded;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.PreRestart;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.actor.ActorRuntime;
import org.spanforest.engine.queue.PendingJob;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.Log;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;

/**
 * Solves graphs for an actor application. Spawn it anywhere; its supervisor and workers are its descendants, on threads
 * of their own, so no graph work runs on the host's dispatchers.
 *
 * <p>Every {@link Solve} that it receives gets exactly one {@link Reply}, also when the actor is stopped. Results for
 * one {@code replyTo} come in the order of their requests; a failure comes at once, and so does the result of a request
 * made {@link SolveRequest#withReplyWhenReady()}. Within one actor system, messages hold graphs by reference. Between
 * two they go as bytes, unless they hold a function or a listener.
 */
public final class SolverActor extends AbstractBehavior<SolverActor.Command> {
    /** What a solver actor accepts. */
    public sealed interface Command extends NoSerializationVerificationNeeded {}

    /** Solve this, and send one reply. */
    public record Solve(SolveRequest request, ActorRef<Reply> replyTo) implements Command {
        /** Refuses null with a {@link NullPointerException}. */
        public Solve {
            requireNonNull(request, "request");
            requireNonNull(replyTo, "replyTo");
        }

        /** Asks for the minimum spanning forest. */
        public Solve(Graph graph, ActorRef<Reply> replyTo) {
            this(SolveRequest.of(graph), replyTo);
        }
    }

    /** Fail the pending jobs that have this {@link SolveRequest#id()}, if there are any. */
    public record Cancel(String jobId) implements Command {}

    /** Fail what is pending, and stop. Unlike {@code context.stop}, it does not overtake requests in the mailbox. */
    public record Stop() implements Command, DeadLetterSuppression {}

    /** Admit no more jobs, let the pending ones finish for at most this long, and then stop. */
    public record StopGracefully(Duration limit) implements Command {
        /** Refuses null with a {@link NullPointerException}. */
        public StopGracefully {
            requireNonNull(limit, "limit");
        }
    }

    /** Say how many jobs run, and how many wait. */
    public record GetLoad(ActorRef<SolverLoad> replyTo) implements Command {
        /** Refuses null with a {@link NullPointerException}. */
        public GetLoad {
            requireNonNull(replyTo, "replyTo");
        }
    }

    /** Say what has happened since this actor started. */
    public record GetCounters(ActorRef<SolverCounters> replyTo) implements Command {
        /** Refuses null with a {@link NullPointerException}. */
        public GetCounters {
            requireNonNull(replyTo, "replyTo");
        }
    }

    /** How a job ended. */
    public sealed interface Reply extends NoSerializationVerificationNeeded {
        /** Returns the {@link SolveRequest#id()} of the job. */
        String jobId();
    }

    /** The whole forest. */
    public record Solved(String jobId, Forest forest) implements Reply {}

    /** No forest, for the {@link SolveException#reason()} given. */
    public record Failed(String jobId, SolveException failure) implements Reply {}

    private final JobSubmitter jobs;

    /**
     * Why no job can run, if a setting or a dispatcher is unusable. Stopping instead would leave requests unanswered.
     */
    private @Nullable IllegalArgumentException unusable;

    /** Creates a solver actor with the {@code spanforest} section of the actor system's configuration. */
    public static Behavior<Command> create() {
        return Behaviors.setup(context -> {
            try {
                return create(
                        SolverOptions.fromConfig(context.getSystem().settings().config()));
            } catch (IllegalArgumentException bad) {
                return new SolverActor(context, SolverOptions.defaults()).refuseAll(bad);
            }
        });
    }

    /**
     * Creates a solver actor with these options. It always runs on actors, whatever their runtime is, and takes its
     * dispatchers from the actor system's configuration.
     */
    public static Behavior<Command> create(SolverOptions options) {
        return pool(1, options);
    }

    /**
     * Creates one actor with {@code size} solvers below it, so that as many large jobs run at once. It answers as a
     * single solver does: a job waits in its one queue until any solver is free, and its load, counters, queue capacity
     * and memory limit are those of all together. The options' workers are shared out evenly, with at least one for
     * each solver, and pinned ones get different CPUs as far as there are enough.
     *
     * @throws IllegalArgumentException unless {@code size} is from 1 to {@value SolverOptions#MAX_WORKERS}
     */
    public static Behavior<Command> pool(int size, SolverOptions options) {
        Settings.inRange("a pool's size", size, 1, SolverOptions.MAX_WORKERS);
        // The queue's capacity counts the jobs beside the first, and a pool runs more than that one.
        SolverOptions each = options.withWorkers(Math.max(1, options.workers() / size))
                .withQueueCapacity((int) Math.min(Integer.MAX_VALUE, options.queueCapacity() + size - 1L));
        return Behaviors.setup(context -> new SolverActor(context, each).start(size));
    }

    private SolverActor(ActorContext<Command> context, SolverOptions options) {
        super(context);
        jobs = new JobSubmitter(options);
    }

    private SolverActor start(int solvers) {
        try {
            jobs.start(settings ->
                    ActorRuntime.childOf(getContext(), new Stop(), solvers, settings, jobs.queue::shutDown));
            return this;
        } catch (IllegalArgumentException bad) {
            return refuseAll(bad);
        }
    }

    private SolverActor refuseAll(IllegalArgumentException cause) {
        Log.warn(null, "The solver actor will fail every job: " + cause.getMessage(), null);
        unusable = cause;
        return this;
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Solve.class, this::onSolve)
                .onMessage(Cancel.class, this::onCancel)
                .onMessage(Stop.class, stop -> onStop())
                .onMessage(StopGracefully.class, this::onStopGracefully)
                .onMessage(GetLoad.class, get -> answer(get.replyTo(), jobs.load()))
                .onMessage(GetCounters.class, get -> answer(get.replyTo(), jobs.counters()))
                .onSignal(PreRestart.class, signal -> onStop())
                .onSignal(PostStop.class, signal -> onStop())
                .build();
    }

    private Behavior<Command> onSolve(Solve solve) {
        String id = solve.request().id();
        PendingJob.Reply<Forest> reply = new PendingJob.Reply<>() {
            @Override
            public void solved(Forest forest) {
                send(solve.replyTo(), new Solved(id, forest));
            }

            @Override
            public void failed(JobFailure failure) {
                send(solve.replyTo(), new Failed(id, new SolveException(failure)));
            }
        };
        if (unusable == null) {
            jobs.submit(solve.request(), solve.replyTo(), reply);
        } else {
            reply.failed(new JobFailure(SolveException.Reason.CLOSED, String.valueOf(unusable.getMessage()), unusable));
        }
        return this;
    }

    private <T> Behavior<Command> answer(ActorRef<T> replyTo, T answer) {
        send(replyTo, answer);
        return this;
    }

    /**
     * Any thread may call this. Telling an actor only fills its mailbox. But an {@code ask}, whose reference lies under
     * {@code /temp}, completes its future at once, and so runs the caller's continuations.
     */
    private <T> void send(ActorRef<T> recipient, T message) {
        ActorPath path = recipient.path();
        if (path.address().hasLocalScope() && path.parent().equals(path.root().child("temp"))) {
            jobs.queue.continuations().execute(() -> recipient.tell(message));
        } else {
            recipient.tell(message);
        }
    }

    private Behavior<Command> onStopGracefully(StopGracefully stop) {
        ActorRef<Command> self = getContext().getSelf();
        jobs.queue.drainThen(stop.limit(), () -> self.tell(new Stop()));
        return this;
    }

    private Behavior<Command> onCancel(Cancel cancel) {
        jobs.queue.cancel(cancel.jobId());
        return this;
    }

    private Behavior<Command> onStop() {
        jobs.queue.shutDown();
        return Behaviors.stopped();
    }
}
