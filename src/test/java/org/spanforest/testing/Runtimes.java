package org.spanforest.testing;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.spanforest.SolverRuntime;
import org.spanforest.engine.actor.ActorRuntime;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.CpuChoice;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.threads.ThreadRuntime;
import org.spanforest.graph.Forest;

/** Runs a job on a bare runtime, for tests that need to reach below the public API. */
public final class Runtimes {
    /** Small enough that a graph of a hundred edges takes the parallel paths. */
    public static final Grain FINE = new Grain(16, 4, 2, 16, 32);

    private Runtimes() {}

    public static PhaseRuntime start(SolverRuntime kind, int workers) {
        return start(kind, settings(workers, false, 3));
    }

    public static RuntimeSettings settings(int workers, boolean pinCpus, int maxAttempts) {
        return new RuntimeSettings(
                workers, new CpuChoice(pinCpus, List.of(), 0), maxAttempts, Long.MAX_VALUE, new RuntimeHealth());
    }

    public static PhaseRuntime start(SolverRuntime kind, RuntimeSettings settings) {
        return kind == SolverRuntime.ACTORS ? ActorRuntime.standalone(settings, null) : ThreadRuntime.start(settings);
    }

    public static <R> Job<R> submit(PhaseRuntime runtime, int workers, Supplier<Computation<R>> computations) {
        Job<R> job = new Job<>("test", new Job.Size(workers, 1, false), computations);
        runtime.submit(job);
        return job;
    }

    public static Forest solve(PhaseRuntime runtime, GraphProblem problem, Workspace workspace) {
        return submit(runtime, problem.workers(), () -> new GraphSolve(problem, workspace, round -> {}))
                .outcome()
                .join();
    }

    public static JobFailure failureOf(Job<?> job) {
        return (JobFailure) catchThrowableOfType(
                        CompletionException.class, () -> job.outcome().join())
                .getCause();
    }
}
