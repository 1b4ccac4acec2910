package org.spanforest.engine.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import com.typesafe.config.Config;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.scheduler.Attempt;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.Log;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeSettings;

/** A {@link Supervisor} for callers that are not actors. None of its work passes through a host's dispatcher. */
public final class ActorRuntime implements PhaseRuntime {
    private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final ActorRef<Supervisor.Command> supervisor;
    private final @Nullable PrivateSystem own;

    private ActorRuntime(
            ActorSystem<?> system,
            @Nullable PrivateSystem own,
            int solvers,
            RuntimeSettings settings,
            Runnable onStop,
            BiFunction<Behavior<Supervisor.Command>, Props, ActorRef<Supervisor.Command>> spawner) {
        Dispatchers.check(system);
        this.own = own;
        Runnable onStopping = () -> {
            stopping.set(true);
            onStop.run();
        };
        Runnable onStopped = () -> stopped.complete(true);
        supervisor = spawner.apply(
                solvers == 1
                        ? Supervisor.create(settings, onStopping, onStopped)
                        : Pool.create(solvers, settings, onStopping, onStopped),
                Dispatchers.supervisor());
    }

    /**
     * Spawns the supervisor in an actor system that holds nothing else.
     *
     * @param section the application's {@code spanforest} settings, if it has any
     */
    public static ActorRuntime standalone(RuntimeSettings settings, @Nullable Config section) {
        PrivateSystem own = new PrivateSystem(section, settings.health());
        try {
            return inside(own.system, own, settings, own::checkThreads);
        } catch (RuntimeException | OutOfMemoryError failed) {
            own.system.terminate();
            throw failed;
        }
    }

    /**
     * Spawns the supervisor in a host's system. Closing stops the supervisor, and leaves the system running.
     *
     * @param onStop called when the supervisor is being stopped, which the host's shutdown may cause too
     */
    public static ActorRuntime inside(ActorSystem<?> system, RuntimeSettings settings, Runnable onStop) {
        return inside(system, null, settings, onStop);
    }

    /**
     * Spawns the supervisor, or a pool of several, as {@link #inside} does, but as the child of an actor, which watches
     * it.
     */
    public static <T> ActorRuntime childOf(
            ActorContext<T> parent, T whenStopped, int solvers, RuntimeSettings settings, Runnable onStop) {
        ActorRuntime runtime = new ActorRuntime(
                parent.getSystem(),
                null,
                solvers,
                settings,
                onStop,
                (behavior, props) -> parent.spawn(behavior, solvers == 1 ? "supervisor" : "pool", props));
        parent.watchWith(runtime.supervisor, whenStopped);
        return runtime;
    }

    private static ActorRuntime inside(
            ActorSystem<?> system, @Nullable PrivateSystem own, RuntimeSettings settings, Runnable onStop) {
        String name =
                "spanforest-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
        return new ActorRuntime(
                system, own, 1, settings, onStop, (behavior, props) -> system.systemActorOf(behavior, name, props));
    }

    @Override
    public void submit(Job<?> job) {
        supervisor.tell(new Supervisor.Submit(job));
    }

    @Override
    public void replaceStuck(Attempt<?> attempt, int worker) {
        supervisor.tell(new Supervisor.WorkerStuck(attempt, worker));
    }

    /** In a host's system, the death of a thread ends that system or its JVM. */
    @Override
    public void checkThreads() {
        if (own != null) {
            own.checkThreads();
        }
    }

    /** In a host's system the supervisor stays, since its end means that the solver is closed. */
    @Override
    public boolean reset(RuntimeSettings settings) {
        if (own == null) {
            supervisor.tell(new Supervisor.Reset(settings));
        }
        return own == null;
    }

    @Override
    public void stop() {
        if (own != null) {
            own.system.terminate();
        } else if (!stopping.get()) {
            supervisor.tell(new Supervisor.Stop());
            stopping.set(true);
        }
    }

    @Override
    public void close() {
        stop();
        CompletionStage<?> ended = own == null ? stopped : own.system.getWhenTerminated();
        try {
            ended.toCompletableFuture().get(RuntimeSettings.CLOSE_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException late) {
            Log.warn(null, "The solver is closed, but its actors have not all stopped", late);
        }
    }
}
