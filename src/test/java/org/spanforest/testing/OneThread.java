package org.spanforest.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spanforest.Algorithm;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

/**
 * Runs phases on the calling thread, where the workers take turns of a few blocks in a seeded order. So each worker
 * gets some blocks, however many processors there are, and a failure can be repeated.
 */
public final class OneThread {
    private static final int MOST_PHASES = 20_000;

    private OneThread() {}

    public static Forest solve(Graph graph, Objective objective) {
        GraphProblem problem = new GraphProblem(
                GRAPH_ACCESS.columns(graph), objective, Algorithm.FILTERED, false, 1, Grain.standard());
        return run(new GraphSolve(problem, new Workspace(), round -> {}), 0);
    }

    public static <R> R run(Computation<R> computation, long seed) {
        return computation.result(runPhases(computation::next, seed).size());
    }

    /** Returns the width of each phase. */
    public static List<Integer> runPhases(Supplier<Phase> phases, long seed) {
        Random random = new Random(seed);
        List<Integer> widths = new ArrayList<>();
        for (Phase phase = phases.get(); phase != null; phase = phases.get()) {
            widths.add(phase.width());
            List<Integer> workers =
                    new ArrayList<>(IntStream.range(0, phase.width()).boxed().toList());
            do {
                Collections.shuffle(workers, random);
                for (int worker : workers) {
                    phase.run(worker, () -> false, random::nextBoolean);
                }
            } while (phase.hasMore());
            if (widths.size() == MOST_PHASES) {
                assertThat(phases.get()).as("a phase after so many").isNull();
            }
        }
        return widths;
    }
}
