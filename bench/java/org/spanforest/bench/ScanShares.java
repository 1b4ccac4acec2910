package org.spanforest.bench;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.spanforest.Algorithm;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

/**
 * Splits a scan of {@code owner-scan} into what every worker repeats and what the workers share. One thread plays all
 * the workers in turn, so that nothing but their own work counts: with w of them, each takes repeated + shared / w.
 */
final class ScanShares {
    private static final int MANY = 16;
    private static final int PASSES = 5;

    private final Table table = new Table(
            "A worker's scans, ms", "1 worker", "of that, repeated by each", "1 of 2, alone", "1 of 2, side by side");

    void measure(String title, Graph graph) throws Exception {
        List<List<Double>> millis =
                Stream.<List<Double>>generate(ArrayList::new).limit(4).toList();
        Workspace workspace = new Workspace();
        try (Solver solver = Solver.create(SolverOptions.defaults()
                .withRuntime(SolverRuntime.THREADS)
                .withWorkers(2)
                .withAlgorithm(Algorithm.OWNER_SCAN))) {
            for (int pass = 0; pass < PASSES; pass++) {
                millis.get(0).add(scanMillis(inTurn(graph, 1, workspace)));
                millis.get(1).add(scanMillis(inTurn(graph, MANY, workspace)));
                millis.get(2).add(scanMillis(inTurn(graph, 2, workspace)));
                millis.get(3).add(scanMillis(solver.solve(graph)));
            }
        }
        double[] medians =
                millis.stream().mapToDouble(times -> Turns.of(times).median()).toArray();
        double repeated = (MANY * medians[1] - medians[0]) / (MANY - 1);
        table.add(title, medians[0], Math.round(100 * repeated / medians[0]) + "%", medians[2], medians[3]);
    }

    void print() {
        table.print();
    }

    private static Forest inTurn(Graph graph, int workers, Workspace workspace) {
        GraphSolve solve = new GraphSolve(
                new GraphProblem(
                        GRAPH_ACCESS.columns(graph),
                        Objective.MINIMUM,
                        Algorithm.OWNER_SCAN,
                        false,
                        workers,
                        Grain.standard()),
                workspace,
                round -> {});
        for (Phase phase = solve.next(); phase != null; phase = solve.next()) {
            for (int worker = 0; worker < phase.width(); worker++) {
                phase.run(worker, () -> false);
            }
        }
        return solve.result(0);
    }

    private static double scanMillis(Forest forest) {
        return forest.rounds().stream()
                        .mapToLong(round -> round.scan().toNanos())
                        .sum()
                / 1e6;
    }
}
