package org.spanforest.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.spanforest.Algorithm;
import org.spanforest.SolveException;
import org.spanforest.SolverRuntime;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

/** Runs real solves in which a worker throws at a seeded point of a seeded phase, after writing part of its share. */
public final class FaultDrill {
    /** How the jobs ended. */
    public record Tally(int solved, int failed, int faults, int phasesHit) {}

    private final Random random;
    private final Workspace workspace = new Workspace();
    private final AtomicInteger faults = new AtomicInteger();
    private final Set<Integer> phasesHit = ConcurrentHashMap.newKeySet();

    private FaultDrill(long seed) {
        random = new Random(seed);
    }

    /** Throws an assertion error unless every job ends in the right forest, or in a failure that it had to end in. */
    public static Tally run(SolverRuntime kind, int jobs, long seed) {
        FaultDrill drill = new FaultDrill(seed);
        int solved = 0;
        try (PhaseRuntime runtime = Runtimes.start(kind, 4)) {
            for (int job = 0; job < jobs; job++) {
                solved += drill.runJob(runtime, job) ? 1 : 0;
            }
        }
        return new Tally(solved, jobs - solved, drill.faults.get(), drill.phasesHit.size());
    }

    private boolean runJob(PhaseRuntime runtime, int number) {
        Graph graph = Graphs.random(150, 600, random.nextLong());
        Algorithm algorithm = number % 4 == 0 ? Algorithm.values()[random.nextInt(4)] : Algorithm.FILTERED;
        GraphProblem problem = new GraphProblem(
                GRAPH_ACCESS.columns(graph),
                Objective.MINIMUM,
                algorithm,
                random.nextBoolean(),
                1 + random.nextInt(4),
                Runtimes.FINE);
        Faulty rehearsal = new Faulty(problem, -1);
        Runtimes.submit(runtime, problem.workers(), () -> rehearsal).outcome().join();
        int faultyAttempts = 1 + random.nextInt(3);
        AtomicInteger attempts = new AtomicInteger();
        int before = faults.get();
        Job<Forest> job = Runtimes.submit(
                runtime,
                problem.workers(),
                () -> new Faulty(
                        problem, attempts.incrementAndGet() <= faultyAttempts ? random.nextInt(rehearsal.phase) : -1));
        Forest forest = job.outcome().exceptionally(failure -> null).join();
        if (forest == null) {
            assertThat(faults.get() - before).isEqualTo(3);
            assertThat(Runtimes.failureOf(job).reason()).isEqualTo(SolveException.Reason.WORKER_FAILED);
            assertThat(Runtimes.failureOf(job)).hasRootCauseMessage("injected");
        } else {
            Oracle.assertIsForestOf(forest, graph);
        }
        return forest != null;
    }

    private final class Faulty implements Computation<Forest> {
        private final GraphSolve solve;
        private final int faultyPhase;
        private final int victim = random.nextInt(12);
        private final int polls = random.nextInt(4);
        private int phase;

        Faulty(GraphProblem problem, int faultyPhase) {
            solve = new GraphSolve(problem, workspace, round -> {});
            this.faultyPhase = faultyPhase;
        }

        @Override
        public Phase next() {
            Phase real = solve.next();
            if (real == null || phase++ != faultyPhase) {
                return real;
            }
            return new Script(1, real.width(), (worker, stop) -> {
                        if (worker != victim % real.width()) {
                            real.run(worker, stop);
                            return;
                        }
                        AtomicInteger polled = new AtomicInteger();
                        real.run(worker, () -> polled.incrementAndGet() > polls ? fail() : stop.getAsBoolean());
                        fail();
                    })
                    .next();
        }

        @Override
        public Forest result(int dispatches) {
            return solve.result(dispatches);
        }

        private boolean fail() {
            faults.incrementAndGet();
            phasesHit.add(faultyPhase);
            if (victim % 2 == 0) {
                throw new InternalError("injected");
            }
            throw new IllegalStateException("injected");
        }
    }
}
