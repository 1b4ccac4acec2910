package org.spanforest.live;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.PreRestart;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.spanforest.ForestSolver;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.engine.scheduler.Log;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.live.LiveForestProtocol.Command;
import org.spanforest.live.LiveForestProtocol.Failed;
import org.spanforest.live.LiveForestProtocol.Internal;
import org.spanforest.live.LiveForestProtocol.Reason;
import org.spanforest.live.LiveForestProtocol.Reply;
import org.spanforest.live.LiveForestProtocol.Request;
import org.spanforest.live.LiveForestProtocol.Snapshot;
import org.spanforest.live.LiveForestProtocol.Stop;
import org.spanforest.live.LiveForestProtocol.Subscribe;
import org.spanforest.live.LiveForestProtocol.Unsubscribe;
import org.spanforest.live.LiveForestProtocol.Updated;

/**
 * Keeps a {@link LiveForest} for an actor application, and speaks the {@link LiveForestProtocol}. The forest lives on a
 * thread of the actor's own, so no graph work runs on the host's dispatchers.
 *
 * <p>Requests are carried out and answered in the order of their arrival. Only a refusal, for {@code BUSY} or while the
 * actor stops, comes at once. Those that are pending when the actor is stopped from outside fail as {@code CLOSED}.
 */
public final class LiveForestActor extends AbstractBehavior<Command> {
    private static final int USUAL_CAPACITY = 1024;

    /** The thread has answered the first pending request. {@code actor} tells an answer from before a restart. */
    private record Answered(LiveForestActor actor, Reply reply) implements Internal {}

    private record SubscriberStopped(ActorRef<Reply> subscriber) implements Internal {}

    /** A request that the thread has, or will have. {@code leavers} have unsubscribed between it and the next. */
    private record Pending(Request request, Set<ActorRef<Reply>> leavers) {}

    private final ExecutorService thread = Executors.newSingleThreadExecutor(DaemonThreads.named("spanforest-live"));
    private final LiveForestWorker worker = new LiveForestWorker();
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Set<ActorRef<Reply>> subscribers = new LinkedHashSet<>();
    private final int capacity;
    private boolean stopping;

    /** Creates an actor that solves this graph and follows it. Up to 1,024 requests may be pending. */
    public static Behavior<Command> create(ForestSolver solver, Graph graph, Objective objective) {
        return create(() -> LiveForest.of(solver, graph, objective), USUAL_CAPACITY);
    }

    /**
     * Creates an actor whose own thread gets the forest from {@code source}, at each start and restart. Nobody else may
     * use that forest. If the source throws, every request fails with its message.
     *
     * @param capacity how many requests may be pending; further ones fail as {@code BUSY}
     * @throws IllegalArgumentException if the capacity is less than 1
     */
    public static Behavior<Command> create(Callable<LiveForest> source, int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("capacity must be at least 1, not " + capacity);
        }
        return Behaviors.setup(context -> new LiveForestActor(context, source, capacity));
    }

    private LiveForestActor(ActorContext<Command> context, Callable<LiveForest> source, int capacity) {
        super(context);
        this.capacity = capacity;
        thread.execute(() -> worker.start(source));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Request.class, this::onRequest)
                .onMessage(Answered.class, answered -> equals(answered.actor()) ? onAnswered(answered.reply()) : this)
                .onMessage(Unsubscribe.class, this::onUnsubscribe)
                .onMessage(SubscriberStopped.class, stopped -> drop(stopped.subscriber()))
                .onMessage(Stop.class, stop -> onStop())
                .onSignal(PreRestart.class, signal -> close())
                .onSignal(PostStop.class, signal -> close())
                .build();
    }

    private Behavior<Command> onRequest(Request request) {
        if (request.replyTo() == null) {
            Log.warn(null, "A live forest actor drops a request whose replyTo is null", null);
        } else if (stopping) {
            refuse(request, Reason.CLOSED, "the actor is stopping");
        } else if (pending.size() == capacity) {
            refuse(request, Reason.BUSY, capacity + " requests are pending already");
        } else {
            pending.add(new Pending(request, new HashSet<>()));
            ActorRef<Command> self = getContext().getSelf();
            thread.execute(() -> self.tell(new Answered(this, worker.answer(request))));
        }
        return this;
    }

    /** Answers come in order, so a subscriber that joins with its snapshot misses no update and gets none twice. */
    private Behavior<Command> onAnswered(Reply reply) {
        Pending first = pending.remove();
        ActorRef<Reply> replyTo = first.request().replyTo();
        if (reply instanceof Updated) {
            subscribers.stream()
                    .filter(subscriber -> !subscriber.equals(replyTo))
                    .forEach(subscriber -> subscriber.tell(reply));
        } else if (reply instanceof Snapshot && first.request() instanceof Subscribe && subscribers.add(replyTo)) {
            getContext().watchWith(replyTo, new SubscriberStopped(replyTo));
        }
        replyTo.tell(reply);
        first.leavers().forEach(this::drop);
        return stopping ? onStop() : this;
    }

    private Behavior<Command> onUnsubscribe(Unsubscribe unsubscribe) {
        if (pending.isEmpty()) {
            return drop(unsubscribe.subscriber());
        }
        pending.getLast().leavers().add(unsubscribe.subscriber());
        return this;
    }

    private Behavior<Command> drop(ActorRef<Reply> subscriber) {
        if (subscribers.remove(subscriber)) {
            getContext().unwatch(subscriber);
        }
        return this;
    }

    private Behavior<Command> onStop() {
        stopping = true;
        return pending.isEmpty() ? Behaviors.stopped() : this;
    }

    /** The interrupt cancels a solve. */
    private Behavior<Command> close() {
        thread.shutdownNow();
        String message = "the live forest's actor has stopped";
        pending.forEach(waiting -> refuse(waiting.request(), Reason.CLOSED, message));
        subscribers.forEach(subscriber -> subscriber.tell(new Failed("", Reason.CLOSED, message)));
        return this;
    }

    private static void refuse(Request request, Reason reason, String message) {
        request.replyTo().tell(LiveForestWorker.failure(request, reason, message));
    }
}
