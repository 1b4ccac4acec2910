package org.spanforest.engine.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;

/**
 * Stands in for one {@link Supervisor}, and shares its jobs out among several. Each has a {@link PoolMember} above it,
 * which asks for a large job whenever it has none. So a job waits only while all are busy, and then here, where its
 * deadline or a cancellation can take it out.
 *
 * <p>A small job is handed on at once, to a free member if there is one, since any supervisor runs it beside a large
 * job.
 */
final class Pool extends AbstractBehavior<Supervisor.Command> {
    /** A member has no large job. {@code health} tells a request from before a reset. */
    record Pull(ActorRef<Supervisor.Command> member, RuntimeHealth health) implements Supervisor.Command {}

    /** A large job has ended, whether it had started or not. */
    record Ended(Job<?> job) implements Supervisor.Command {}

    private final List<ActorRef<Supervisor.Command>> members = new ArrayList<>();
    private final List<ActorRef<Supervisor.Command>> free = new ArrayList<>();
    private final Set<Job<?>> waiting = new LinkedHashSet<>();
    private final Set<Job<?>> running = new HashSet<>();
    private final Runnable onStop;
    private RuntimeSettings settings;
    private int smallJobs;

    /** The settings are those of each member, except that the large jobs of all share {@code maxBytes}. */
    static Behavior<Supervisor.Command> create(
            int size, RuntimeSettings settings, Runnable onStopping, Runnable onStop) {
        return Behaviors.setup(context -> new Pool(context, size, settings, onStopping, onStop));
    }

    private Pool(
            ActorContext<Supervisor.Command> context,
            int size,
            RuntimeSettings settings,
            Runnable onStopping,
            Runnable onStop) {
        super(context);
        this.settings = settings;
        this.onStop = onStop;
        for (int index = 0; index < size; index++) {
            ActorRef<Supervisor.Command> member = context.spawn(
                    PoolMember.create(context.getSelf(), settings.forMember(index), onStopping),
                    "solver-" + index,
                    Dispatchers.supervisor());
            context.watchWith(member, new Supervisor.Stop());
            members.add(member);
        }
    }

    @Override
    public Receive<Supervisor.Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(
                        Supervisor.Submit.class, submit -> submit.job().size().small(), this::onSmallJob)
                .onMessage(Supervisor.Submit.class, this::onLargeJob)
                .onMessage(Pull.class, this::onPull)
                .onMessage(Ended.class, this::onEnded)
                .onMessage(Supervisor.WorkerStuck.class, this::onWorkerStuck)
                .onMessage(Supervisor.Reset.class, this::onReset)
                .onMessage(Supervisor.Stop.class, stop -> Behaviors.stopped())
                .onSignal(PostStop.class, signal -> {
                    onStop.run();
                    return this;
                })
                .build();
    }

    private Behavior<Supervisor.Command> onSmallJob(Supervisor.Submit submit) {
        List<ActorRef<Supervisor.Command>> takers = free.isEmpty() ? members : free;
        takers.get(Math.floorMod(smallJobs++, takers.size())).tell(submit);
        return this;
    }

    private Behavior<Supervisor.Command> onLargeJob(Supervisor.Submit submit) {
        Job<?> job = submit.job();
        waiting.add(job);
        ActorRef<Supervisor.Command> self = getContext().getSelf();
        job.whenOver(() -> self.tell(new Ended(job)));
        return handOut();
    }

    private Behavior<Supervisor.Command> onPull(Pull pull) {
        if (pull.health().equals(settings.health())) {
            free.add(pull.member());
        }
        return handOut();
    }

    private Behavior<Supervisor.Command> onEnded(Ended ended) {
        waiting.remove(ended.job());
        running.remove(ended.job());
        return handOut();
    }

    /** Only the supervisor that has the attempt acts on it. */
    private Behavior<Supervisor.Command> onWorkerStuck(Supervisor.WorkerStuck stuck) {
        members.forEach(member -> member.tell(stuck));
        return this;
    }

    private Behavior<Supervisor.Command> onReset(Supervisor.Reset reset) {
        settings = reset.settings();
        free.clear();
        waiting.clear();
        running.clear();
        for (int index = 0; index < members.size(); index++) {
            members.get(index).tell(new Supervisor.Reset(settings.forMember(index)));
        }
        return this;
    }

    private Behavior<Supervisor.Command> handOut() {
        for (Iterator<Job<?>> jobs = waiting.iterator(); jobs.hasNext() && !free.isEmpty(); ) {
            Job<?> job = jobs.next();
            if (!fits(job)) {
                break;
            }
            jobs.remove();
            running.add(job);
            free.remove(0).tell(new Supervisor.Submit(job));
        }
        return this;
    }

    private boolean fits(Job<?> job) {
        long taken = running.stream().mapToLong(other -> other.size().bytes()).sum();
        return running.isEmpty() || job.size().bytes() <= settings.maxBytes() - taken;
    }
}
