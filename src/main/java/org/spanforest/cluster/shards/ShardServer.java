package org.spanforest.cluster.shards;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.spanforest.engine.scheduler.DaemonThreads;

/** A node's actor. It folds one shard at a time, and keeps each answer until its job releases it or has ended. */
public final class ShardServer extends AbstractBehavior<ShardServer.Command> {
    /** Everything that a shard server receives. */
    public interface Command {}

    private record Finished(Protocol.Task task, ShardWork.Outcome outcome) implements Command {}

    private record JobEnded(ActorRef<Protocol.ToJob> job) implements Command {}

    private record Running(Future<?> future, AtomicLong read) {}

    private final ShardWork work;
    private final Supplier<List<String>> contacts;

    /** Each kind of request has a thread, so that a listing never waits for a fold. */
    private final Map<Class<?>, ExecutorService> threads = new HashMap<>();

    private final Map<Protocol.Task, Running> running = new HashMap<>();
    private final Map<Protocol.Task, ShardWork.Outcome> finished = new HashMap<>();

    public static Behavior<Command> create(ShardWork work, Supplier<List<String>> contacts) {
        return Behaviors.setup(context -> new ShardServer(context, work, contacts));
    }

    private ShardServer(ActorContext<Command> context, ShardWork work, Supplier<List<String>> contacts) {
        super(context);
        this.work = work;
        this.contacts = contacts;
        context.getSystem()
                .receptionist()
                .tell(Receptionist.register(Protocol.NODES, context.getSelf().narrow()));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Protocol.Pull.class, this::onPull)
                .onMessage(Protocol.ListContacts.class, this::onListContacts)
                .onMessage(Protocol.Release.class, release -> forget(release.task()::equals))
                .onMessage(Protocol.ToNode.class, this::onRequest)
                .onMessage(JobEnded.class, ended -> forget(task -> task.job().equals(ended.job())))
                .onMessage(Finished.class, this::onFinished)
                .onSignal(PostStop.class, signal -> onStop())
                .build();
    }

    private Behavior<Command> onRequest(Protocol.ToNode request) {
        Protocol.Task task = request.task();
        ShardWork.Outcome outcome = finished.get(task);
        Running started = running.get(task);
        if (outcome != null) {
            task.job().tell(outcome.reply());
        } else if (started != null && !started.future().isDone()) {
            task.job().tell(new Protocol.Working(task.id(), started.read().get()));
        } else if (started == null) {
            ActorRef<Command> self = getContext().getSelf();
            AtomicLong read = new AtomicLong();
            ExecutorService thread = threads.computeIfAbsent(
                    request.getClass(),
                    kind -> Executors.newSingleThreadExecutor(DaemonThreads.named("spanforest-shard")));
            getContext().watchWith(task.job(), new JobEnded(task.job()));
            running.put(
                    task,
                    new Running(
                            thread.submit(() -> self.tell(new Finished(task, work.run(request, read::addAndGet)))),
                            read));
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

    private Behavior<Command> onListContacts(Protocol.ListContacts request) {
        request.task().job().tell(new Protocol.Contacts(request.task().id(), contacts.get()));
        return this;
    }

    private Behavior<Command> onPull(Protocol.Pull pull) {
        ShardWork.Outcome outcome = finished.get(pull.task());
        long id = pull.task().id();
        if (outcome == null || pull.from() < 0 || pull.to() > outcome.chunks().size()) {
            pull.task().job().tell(new Protocol.Refused(id, Protocol.Refusal.FAILED, "the forest is no longer held"));
            return this;
        }
        for (int chunk = pull.from(); chunk < pull.to(); chunk++) {
            pull.task()
                    .job()
                    .tell(new Protocol.Chunk(id, chunk, outcome.chunks().get(chunk)));
        }
        return this;
    }

    private Behavior<Command> forget(Predicate<Protocol.Task> which) {
        running.forEach((task, started) -> {
            if (which.test(task)) {
                started.future().cancel(true);
            }
        });
        running.keySet().removeIf(which);
        finished.keySet().removeIf(which);
        return this;
    }

    private Behavior<Command> onStop() {
        threads.values().forEach(ExecutorService::shutdownNow);
        return this;
    }
}
