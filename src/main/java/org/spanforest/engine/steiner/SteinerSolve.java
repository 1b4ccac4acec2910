package org.spanforest.engine.steiner;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.result.TotalWeight;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.DisjointSets;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;

/**
 * One attempt at a Steiner tree. The graph's spanning forest gives its components, and is the answer if every vertex is
 * a terminal. Otherwise generations of starts run until the bound meets the best tree, or the steps are spent.
 */
public final class SteinerSolve implements Computation<Forest> {
    /** A small graph whose bound falls short would otherwise be searched for as long as a large one. */
    private static final int STARTS_PER_EFFORT = 100;

    private final SteinerProblem problem;
    private final Plan plan;
    private final RoundLog log;
    private final Runnable onClose;
    private final Elite elite = new Elite();

    /** Each worker makes its own on first use. */
    private final @Nullable Start[] starts;

    private @Nullable SteinerGraph graph;
    private BigDecimal bound = BigDecimal.ZERO;
    private int startsDone;
    private long steps;
    private long stepsOfBounds;
    private @Nullable ForestParts parts;

    /** {@code onClose} is called when the workspace is free again. */
    public SteinerSolve(SteinerProblem problem, Workspace workspace, IntConsumer percent, Runnable onClose) {
        this.problem = problem;
        this.onClose = onClose;
        GraphProblem spanning = problem.spanning();
        plan = new Plan(spanning.workers(), spanning.grain());
        log = new RoundLog(plan, spanning.graph().vertexCount(), round -> {});
        log.subscribe(percent);
        starts = new Start[plan.workers()];
        if (problem.terminals().length < 2) {
            finish(() -> new int[0]);
        } else {
            plan.include(new GraphSolve(spanning, workspace, round -> {}), this::prepare);
        }
    }

    @Override
    public @Nullable Phase next() {
        return plan.next();
    }

    @Override
    public Forest result(int dispatches) {
        return GRAPH_ACCESS.forest(requireNonNull(parts), Objective.MINIMUM, List.of(), dispatches);
    }

    @Override
    public void close() {
        onClose.run();
    }

    private void prepare(Forest spanning) {
        if (problem.terminals().length == spanning.vertexCount()) {
            parts = GRAPH_ACCESS.parts(spanning);
            return;
        }
        plan.onWorkers(
                Step.OTHER,
                1,
                local -> untilStopped(() -> graph =
                        new SteinerGraph(problem.spanning().graph(), problem.terminals(), spanning, new Meter(local))));
        plan.then(this::planGeneration);
    }

    /**
     * Some starts prove a bound, from another root each time, as long as those have had less than a quarter of the
     * steps.
     */
    private void planGeneration() {
        Start.Result[] results = new Start.Result[problem.startsPerGeneration()];
        int proving = stepsOfBounds <= steps / 4 ? Math.max(1, results.length / 4) : 0;
        plan.forEach(
                Step.SCAN,
                results.length,
                problem.width(),
                (local, index) -> untilStopped(() -> run(local, index, index < proving, results)));
        plan.then(() -> {
            for (int index = 0; index < results.length; index++) {
                elite.add(results[index].tree());
                bound = bound.max(results[index].bound());
                steps += results[index].steps();
                stepsOfBounds += index < proving ? results[index].steps() : 0;
            }
            startsDone += results.length;
            decide();
        });
    }

    private void decide() {
        SteinerGraph searched = requireNonNull(graph);
        long mostStarts = (long) STARTS_PER_EFFORT * problem.effort();
        // Whole weights that doubles hold are compared exactly, since the tree could be just 1 too long.
        double gap = elite.best().length - bound.doubleValue() * searched.scale;
        boolean isOptimal = gap <= (searched.input.exact() ? 0 : KeyPathPass.ROUNDING * elite.best().length);
        if (isOptimal || steps >= problem.budget() || startsDone >= mostStarts) {
            finish(() -> Arrays.stream(elite.best().edges)
                    .skip(1)
                    .map(edge -> searched.positions[edge])
                    .filter(position -> position < searched.input.edgeCount())
                    .sorted()
                    .toArray());
        } else {
            log.advance(Math.max(100L * startsDone / mostStarts, steps / (problem.budget() / 100)), 100);
            planGeneration();
        }
    }

    /** A worker that another job needs leaves between two passes, and later goes on with the same start. */
    private void run(WorkerLocal local, int index, boolean provesBound, Start.Result[] results) {
        Start start = starts[local.worker];
        if (start == null) {
            start = new Start(requireNonNull(graph), new Meter(local));
            starts[local.worker] = start;
        }
        if (local.resumePoint() == 0) {
            start.begin(startsDone + index, provesBound, elite, problem.budget());
        }
        while (start.improve()) {
            if (local.leavesAt(1)) {
                return;
            }
        }
        results[index] = start.result();
    }

    private void finish(Supplier<int[]> positions) {
        plan.onWorkers(Step.OTHER, 1, local -> parts = assemble(positions.get()));
        plan.then(() -> log.advance(1, 1));
    }

    private ForestParts assemble(int[] positions) {
        EdgeColumns input = problem.spanning().graph();
        Number total = TotalWeight.of(input, positions);
        ForestParts edges =
                new ForestParts(input, positions.length, positions, null, input.edgeCount(), new int[0], total);
        Number proven = input.exact()
                ? bound.toBigIntegerExact()
                : Double.valueOf(Math.min(roundedDown(bound), total.doubleValue()));
        return new ForestParts(
                input,
                positions.length,
                positions,
                null,
                input.edgeCount(),
                DisjointSets.componentsOf(edges.withoutOtherEdges().columns()),
                total,
                proven);
    }

    private static double roundedDown(BigDecimal value) {
        double nearest = Math.min(Double.MAX_VALUE, value.doubleValue());
        return new BigDecimal(nearest).compareTo(value) > 0 ? Math.nextDown(nearest) : nearest;
    }

    private static void untilStopped(Runnable task) {
        try {
            task.run();
        } catch (Meter.Stopped stopped) {
            // The attempt has ended, and no further step of its plan will run.
        }
    }
}
