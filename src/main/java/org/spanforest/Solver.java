package org.spanforest;

import akka.actor.typed.ActorSystem;
import org.spanforest.engine.actor.ActorRuntime;
import org.spanforest.engine.threads.ThreadRuntime;

/**
 * A {@link ForestSolver} on either runtime, with an actor system of its own or inside a host's.
 *
 * <pre>{@code
 * try (Solver solver = Solver.create()) {
 *     Forest forest = solver.solve(graph);
 * }
 * }</pre>
 */
public final class Solver extends ForestSolver {
    private Solver(SolverOptions options) {
        super(options);
    }

    /** Creates a solver with the application's configuration: {@code application.conf} over {@code reference.conf}. */
    public static Solver create() {
        return create(ConfiguredOptions.ofApplication());
    }

    /** Creates a solver with its own threads, and for the actor runtime its own local actor system. */
    public static Solver create(SolverOptions options) {
        Solver solver = new Solver(options);
        solver.jobs.start(
                options.runtime() == SolverRuntime.THREADS
                        ? ThreadRuntime::start
                        : settings -> ActorRuntime.standalone(settings, ConfiguredOptions.licensed(options.section())));
        return solver;
    }

    /** Creates a solver whose actors live in a host's actor system. Closing it leaves that system running. */
    public static Solver inside(ActorSystem<?> system, SolverOptions options) {
        Solver solver = new Solver(options.withRuntime(SolverRuntime.ACTORS));
        solver.jobs.start(settings -> ActorRuntime.inside(system, settings, solver.jobs.queue::shutDown));
        return solver;
    }
}
