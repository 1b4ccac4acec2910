package org.spanforest.engine.actor;

import akka.actor.DeadLetterSuppression;
import akka.actor.NoSerializationVerificationNeeded;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.spanforest.engine.scheduler.Attempt;
import org.spanforest.engine.scheduler.CpuPinning;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.scheduler.Scheduler;

/**
 * Runs the rounds: it announces each phase that its {@link Scheduler} starts, and counts the workers' replies.
 *
 * <p>An attempt's next phase starts only when each worker of the last one has replied or died, and so does a retry.
 * Akka reports a death only after the actor has finished its last message, so two phases never use the same buffers at
 * once. Small jobs have buffers of their own, and start on idle workers meanwhile.
 *
 * <p>A worker that fails is replaced and not restarted: a restart would drop the message that it was handling, and tell
 * nobody. A worker that is stuck in a caller's function is replaced too, and the buffers of its attempt are not reused.
 */
public final class Supervisor extends AbstractBehavior<Supervisor.Command> {
    /**
     * Everything that a supervisor receives, or a {@link Pool} in its place. Messages that arrive after it has stopped
     * are not logged as dead letters, since all jobs have had their replies by then.
     */
    public sealed interface Command extends NoSerializationVerificationNeeded, DeadLetterSuppression
            permits Submit,
                    Reset,
                    Stop,
                    WorkDone,
                    WorkerStuck,
                    WorkerStopped,
                    Pool.Pull,
                    Pool.Ended,
                    PoolMember.Finished {}

    record Submit(Job<?> job) implements Command {}

    /** Forget all jobs, and start with new workers. */
    record Reset(RuntimeSettings settings) implements Command {}

    record Stop() implements Command {}

    record WorkDone(Attempt<?> attempt, int worker) implements Command {}

    record WorkerStuck(Attempt<?> attempt, int worker) implements Command {}

    record WorkerStopped(int worker, ActorRef<Worker.Work> actor) implements Command {}

    private final List<ActorRef<Worker.Work>> workers = new ArrayList<>();
    private final CpuPinning pinning;
    private final Runnable onStop;
    private Scheduler scheduler;
    private RuntimeHealth health;
    private long spawned;

    /** {@code onStop} is called when the workers have stopped too. */
    public static Behavior<Command> create(RuntimeSettings settings, Runnable onStopping, Runnable onStop) {
        return Behaviors.setup(context -> {
            context.spawn(StopReporter.create(onStopping), "stop-reporter", Dispatchers.supervisor());
            return new Supervisor(context, settings, onStop);
        });
    }

    private Supervisor(ActorContext<Command> context, RuntimeSettings settings, Runnable onStop) {
        super(context);
        this.onStop = onStop;
        pinning = new CpuPinning(settings.cpus());
        scheduler = new Scheduler(settings, this::send);
        health = settings.health();
        for (int worker = 0; worker < settings.workers(); worker++) {
            workers.add(spawn(worker));
        }
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(WorkDone.class, done -> guarded(done, this::onWorkDone))
                .onMessage(Submit.class, submit -> guarded(submit, this::onSubmit))
                .onMessage(WorkerStopped.class, stopped -> guarded(stopped, this::onWorkerStopped))
                .onMessage(WorkerStuck.class, stuck -> guarded(stuck, this::onWorkerStuck))
                .onMessage(Reset.class, this::onReset)
                .onMessage(Stop.class, stop -> Behaviors.stopped())
                .onSignal(PostStop.class, signal -> {
                    onStop.run();
                    return this;
                })
                .build();
    }

    /**
     * Runs a handler, and catches even errors, since Akka would end the host's JVM for one. The scheduler may then be
     * inconsistent, so it is not used again until a reset.
     */
    private <C> Behavior<Command> guarded(C command, Consumer<C> handler) {
        try {
            if (!health.isBroken()) {
                handler.accept(command);
            }
        } catch (Throwable thrown) {
            health.markBroken(thrown);
        }
        return this;
    }

    private void onSubmit(Submit submit) {
        scheduler.submit(submit.job());
    }

    private void onWorkDone(WorkDone done) {
        scheduler.done(done.worker(), done.attempt());
    }

    private void onWorkerStopped(WorkerStopped stopped) {
        if (stopped.actor().equals(workers.get(stopped.worker()))) {
            workers.set(stopped.worker(), spawn(stopped.worker()));
            scheduler.lost(stopped.worker());
        }
    }

    private void onWorkerStuck(WorkerStuck stuck) {
        scheduler.stuck(stuck.worker(), stuck.attempt(), () -> replace(stuck.worker()));
    }

    private Behavior<Command> onReset(Reset reset) {
        health = reset.settings().health();
        return guarded(reset.settings(), settings -> {
            scheduler = new Scheduler(settings, this::send);
            for (int worker = 0; worker < workers.size(); worker++) {
                replace(worker);
            }
        });
    }

    /** The old worker stops as soon as it has left its message. */
    private void replace(int worker) {
        getContext().stop(workers.set(worker, spawn(worker)));
    }

    private void send(int worker, Attempt<?> attempt) {
        workers.get(worker).tell(new Worker.Work(attempt, getContext().getSelf()));
    }

    private ActorRef<Worker.Work> spawn(int index) {
        // The serial number keeps a replacement's name apart from its predecessor's.
        String name = "worker-" + index + "-" + spawned++;
        ActorRef<Worker.Work> worker = getContext().spawn(Worker.create(index, pinning), name, Dispatchers.worker());
        getContext().watchWith(worker, new WorkerStopped(index, worker));
        return worker;
    }
}
