package org.spanforest.engine.actor;

import akka.actor.BootstrapSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeSettings;

/** A {@link Supervisor} for callers that are not actors. None of its work passes through a host's dispatcher. */
public final class ActorRuntime implements PhaseRuntime {
    private final ActorRef<Supervisor.Command> supervisor;
    private final CompletableFuture<?> stopped;
    private final @Nullable ActorSystem<?> ownSystem;

    private ActorRuntime(
            ActorRef<Supervisor.Command> supervisor, CompletableFuture<?> stopped, @Nullable ActorSystem<?> ownSystem) {
        this.supervisor = supervisor;
        this.stopped = stopped;
        this.ownSystem = ownSystem;
    }

    /**
     * Starts a local actor system that holds nothing else, whatever the application configures for its own.
     *
     * @param section the application's {@code spanforest} settings, if it has any
     */
    public static ActorRuntime standalone(RuntimeSettings settings, @Nullable Config section) {
        // The thread's context loader would not do, since in a plugin it cannot see Akka.
        ClassLoader loader = ActorRuntime.class.getClassLoader();
        Config reference = ConfigFactory.defaultReference(loader);
        Config given = section == null ? reference : section.atKey("spanforest").withFallback(reference);
        Config config = given.getConfig("spanforest.standalone").withFallback(given);
        ActorSystem<Void> system = ActorSystem.create(
                Behaviors.empty(),
                "spanforest",
                BootstrapSetup.create(Optional.of(loader), Optional.of(config), Optional.empty()));
        try {
            // A fatal error ends this system, and the solver then starts another.
            Runnable died = settings.health()::markBroken;
            return new ActorRuntime(
                    inside(system, settings, died).supervisor,
                    system.getWhenTerminated().toCompletableFuture(),
                    system);
        } catch (RuntimeException | OutOfMemoryError failed) {
            system.terminate();
            throw failed;
        }
    }

    /**
     * Spawns the supervisor in a host's system. Closing stops the supervisor, and leaves the system running.
     *
     * @param onStop called when the supervisor is being stopped, which the host's shutdown may cause too
     */
    public static ActorRuntime inside(ActorSystem<?> system, RuntimeSettings settings, Runnable onStop) {
        String name =
                "spanforest-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
        return spawn(system, settings, onStop, (behavior, props) -> system.systemActorOf(behavior, name, props));
    }

    /** Spawns the supervisor as {@link #inside} does, but as the child of an actor, which watches it. */
    public static <T> ActorRuntime childOf(
            ActorContext<T> parent, T whenStopped, RuntimeSettings settings, Runnable onStop) {
        ActorRuntime runtime = spawn(
                parent.getSystem(), settings, onStop, (behavior, props) -> parent.spawn(behavior, "supervisor", props));
        parent.watchWith(runtime.supervisor, whenStopped);
        return runtime;
    }

    private static ActorRuntime spawn(
            ActorSystem<?> system,
            RuntimeSettings settings,
            Runnable onStop,
            BiFunction<Behavior<Supervisor.Command>, Props, ActorRef<Supervisor.Command>> spawner) {
        Dispatchers.check(system);
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        return new ActorRuntime(
                spawner.apply(
                        Supervisor.create(settings, onStop, () -> stopped.complete(true)), Dispatchers.supervisor()),
                stopped,
                null);
    }

    @Override
    public void submit(Job<?> job) {
        supervisor.tell(new Supervisor.Submit(job));
    }

    /** In a host's system the supervisor stays, since its end means that the solver is closed. */
    @Override
    public boolean reset(RuntimeSettings settings) {
        if (ownSystem == null) {
            supervisor.tell(new Supervisor.Reset(settings));
        }
        return ownSystem == null;
    }

    @Override
    public void stop() {
        if (ownSystem == null) {
            supervisor.tell(new Supervisor.Stop());
        } else {
            ownSystem.terminate();
        }
    }

    @Override
    public void close() {
        stop();
        try {
            stopped.get(RuntimeSettings.PATIENCE.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException stuck) {
            // Its jobs have been answered, and it ends when its workers do.
        }
    }
}
