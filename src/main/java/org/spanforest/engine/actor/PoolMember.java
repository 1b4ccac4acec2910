package org.spanforest.engine.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;

/**
 * One solver of a {@link Pool}. It passes all on to its supervisor, and pulls the next large job when one has ended.
 */
final class PoolMember {
    /** The large job that was pulled with this health has ended. */
    record Finished(RuntimeHealth health) implements Supervisor.Command {}

    private final ActorRef<Supervisor.Command> self;
    private final ActorRef<Supervisor.Command> pool;
    private final ActorRef<Supervisor.Command> supervisor;

    static Behavior<Supervisor.Command> create(
            ActorRef<Supervisor.Command> pool, RuntimeSettings settings, Runnable onStopping) {
        return Behaviors.setup(context -> {
            ActorRef<Supervisor.Command> supervisor = context.spawn(
                    Supervisor.create(settings, onStopping, () -> {}), "supervisor", Dispatchers.supervisor());
            context.watchWith(supervisor, new Supervisor.Stop());
            return new PoolMember(context.getSelf(), pool, supervisor).pull(settings.health());
        });
    }

    private PoolMember(
            ActorRef<Supervisor.Command> self,
            ActorRef<Supervisor.Command> pool,
            ActorRef<Supervisor.Command> supervisor) {
        this.self = self;
        this.pool = pool;
        this.supervisor = supervisor;
    }

    private Behavior<Supervisor.Command> pull(RuntimeHealth health) {
        pool.tell(new Pool.Pull(self, health));
        return Behaviors.receive(Supervisor.Command.class)
                .onMessage(Supervisor.Submit.class, submit -> {
                    if (!submit.job().size().small()) {
                        submit.job().whenOver(() -> self.tell(new Finished(health)));
                    }
                    return passOn(submit);
                })
                .onMessage(
                        Finished.class, finished -> finished.health().equals(health) ? pull(health) : Behaviors.same())
                .onMessage(Supervisor.WorkerStuck.class, this::passOn)
                .onMessage(Supervisor.Reset.class, reset -> {
                    supervisor.tell(reset);
                    return pull(reset.settings().health());
                })
                .onMessage(Supervisor.Stop.class, stop -> Behaviors.stopped())
                .build();
    }

    private Behavior<Supervisor.Command> passOn(Supervisor.Command command) {
        supervisor.tell(command);
        return Behaviors.same();
    }
}
