package org.spanforest.engine.boruvka;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.filtered.FilteredBoruvka;
import org.spanforest.engine.boruvka.paper.OwnerScanBoruvka;
import org.spanforest.engine.boruvka.paper.SequentialBoruvka;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.result.ComponentNumbering;
import org.spanforest.engine.boruvka.result.PositionSort;
import org.spanforest.engine.boruvka.result.TotalWeight;
import org.spanforest.engine.boruvka.state.ChosenEdges;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.SolveContext;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Round;
import org.spanforest.graph.columns.ForestParts;

/** One attempt at a problem: reserve the memory, run the chosen method, and assemble the forest. */
public final class GraphSolve implements Computation<Forest> {
    private final GraphProblem problem;
    private final Workspace workspace;
    private final Runnable onClose;
    private final Plan plan;
    private final RoundLog log;

    // The result's arrays, each allocated by one worker before the rounds.
    private int[] components = {};
    private int[] edges = {};

    private @Nullable TotalWeight total;

    /** {@code progress} is called between phases, on the supervisor or on a worker. */
    public GraphSolve(GraphProblem problem, Workspace workspace, Consumer<Round> progress) {
        this(problem, workspace, progress, () -> {});
    }

    /** {@code onClose} is called when the workspace is free again. */
    public GraphSolve(GraphProblem problem, Workspace workspace, Consumer<Round> progress, Runnable onClose) {
        this.onClose = onClose;
        this.problem = problem;
        this.workspace = workspace;
        plan = new Plan(problem.workers(), problem.grain());
        log = new RoundLog(plan, problem.graph().vertexCount(), progress);

        plan.then(this::allocate);
        plan.then(this::solve);
    }

    @Override
    public @Nullable Phase next() {
        return plan.next();
    }

    @Override
    public Forest result(int dispatches) {
        int size = problem.graph().vertexCount() - log.components();
        Number sum = requireNonNull(total).sum();
        ForestParts parts = new ForestParts(
                problem.graph(), size, edges, null, problem.graph().edgeCount(), components, sum);
        return GRAPH_ACCESS.forest(parts, problem.objective(), log.rounds(), dispatches);
    }

    @Override
    public void close() {
        onClose.run();
    }

    private void allocate() {
        int vertices = problem.graph().vertexCount();
        List<Runnable> allocations = workspace.shortfall(problem);
        allocations.add(() -> components = new int[vertices]);
        allocations.add(() -> edges = new int[Math.min(vertices, problem.graph().edgeCount())]);
        // Zeroing memory is cheap next to other work on an item.
        int width = plan.widthFor(vertices / 16);
        plan.forEach(
                Step.OTHER,
                allocations.size(),
                width,
                (local, index) -> allocations.get(index).run());
    }

    private void solve() {
        ChosenEdges chosen = new ChosenEdges(workspace.chosen);
        SolveContext context = new SolveContext(problem, workspace, plan, log, chosen, components);
        log.start();
        switch (problem.algorithm()) {
            case FILTERED -> FilteredBoruvka.plan(context);
            case OWNER_SCAN -> new OwnerScanBoruvka(context).plan();
            case SEQUENTIAL, SEQUENTIAL_COVERED -> new SequentialBoruvka(context).plan();
        }
        plan.then(() -> assemble(chosen));
    }

    private void assemble(ChosenEdges chosen) {
        new PositionSort(plan, chosen, problem.graph().edgeCount(), edges).plan();
        total = new TotalWeight(problem.graph(), edges, chosen.size());
        total.plan(plan);
        new ComponentNumbering(plan, components, log.components(), workspace.labels).plan();
    }
}
