package org.spanforest.examples;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import org.spanforest.SolveRequest;
import org.spanforest.SolverActor;
import org.spanforest.SolverOptions;
import org.spanforest.graph.Round;

/** Several solver actors behind one address, and a client that hears of each round as a message. */
public final class SolverPool {
    /** What a client hears of its job. */
    sealed interface Event {}

    record Progress(Round round) implements Event {}

    record Finished(SolverActor.Reply reply) implements Event {}

    private SolverPool() {}

    static Behavior<SolverActor.Command> create(SolverOptions options) {
        return SolverActor.pool(2, options);
    }

    static Behavior<Event> client(ActorRef<SolverActor.Command> solvers, SolveRequest job, ActorRef<String> display) {
        return Behaviors.setup(context -> {
            ActorRef<Event> self = context.getSelf();
            SolveRequest request =
                    job.withProgress(round -> self.tell(new Progress(round))).withReplyWhenReady();
            solvers.tell(
                    new SolverActor.Solve(request, context.messageAdapter(SolverActor.Reply.class, Finished::new)));
            return Behaviors.receive(Event.class)
                    .onMessage(Progress.class, progress -> {
                        display.tell("round " + progress.round().number());
                        return Behaviors.same();
                    })
                    .onMessage(Finished.class, finished -> {
                        display.tell(
                                finished.reply() instanceof SolverActor.Failed failed
                                        ? failed.failure().getMessage()
                                        : "solved");
                        return Behaviors.stopped();
                    })
                    .build();
        });
    }
}
