package org.spanforest.jgrapht;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.alg.interfaces.SpanningTreeAlgorithm;
import org.jgrapht.alg.interfaces.SpanningTreeAlgorithm.SpanningTree;
import org.spanforest.Algorithm;
import org.spanforest.ForestSolver;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

/**
 * A replacement for JGraphT's {@code KruskalMinimumSpanningTree} that returns the same edges: of equal weights, the
 * edge that comes first in {@code edgeSet()} wins. Unlike Kruskal's, it takes -0.0 and 0.0 as equal. Directions are
 * ignored, and a NaN weight is refused.
 *
 * @param <V> the type of vertices
 * @param <E> the type of edges
 */
@SuppressWarnings("exports") // A transitive requirement would force this optional module on every host.
public final class SpanforestMinimumSpanningTree<V, E> implements SpanningTreeAlgorithm<E> {
    private static final int EDGES_PER_WORKER = 50_000;

    private final org.jgrapht.Graph<V, E> graph;
    private final Function<Graph, Forest> solver;

    /** A small graph is solved on the calling thread. For a large one, each call starts a few threads and ends them. */
    public SpanforestMinimumSpanningTree(org.jgrapht.Graph<V, E> graph) {
        this.graph = requireNonNull(graph, "graph");
        solver = SpanforestMinimumSpanningTree::solveOnce;
    }

    /** Uses the caller's solver, which saves starting threads for each graph. */
    public SpanforestMinimumSpanningTree(org.jgrapht.Graph<V, E> graph, ForestSolver solver) {
        this.graph = requireNonNull(graph, "graph");
        this.solver = solver::solve;
    }

    /** Uses the caller's solver, as for any {@link ForestSolver}. */
    public SpanforestMinimumSpanningTree(org.jgrapht.Graph<V, E> graph, Solver solver) {
        this(graph, (ForestSolver) solver);
    }

    @Override
    public SpanningTree<E> getSpanningTree() {
        Map<V, Integer> numbers = new HashMap<>(capacityFor(graph.vertexSet().size()));
        for (V vertex : graph.vertexSet()) {
            numbers.put(vertex, numbers.size());
        }
        List<E> edges = new ArrayList<>(graph.edgeSet());
        Graph.Builder columns = Graph.builder(numbers.size());
        for (E edge : edges) {
            columns.addEdge(
                    requireNonNull(numbers.get(graph.getEdgeSource(edge))),
                    requireNonNull(numbers.get(graph.getEdgeTarget(edge))),
                    graph.getEdgeWeight(edge));
        }
        Forest forest = solver.apply(columns.build());
        Set<E> chosen = new LinkedHashSet<>(capacityFor(forest.edgeCount()));
        for (int index = 0; index < forest.edgeCount(); index++) {
            chosen.add(edges.get((int) forest.position(index)));
        }
        return new SpanningTreeImpl<>(chosen, forest.totalWeight());
    }

    private static Forest solveOnce(Graph columns) {
        SolverOptions options = SolverOptions.defaults();
        int workers = (int) Math.min(options.workers(), 1 + columns.edgeCount() / EDGES_PER_WORKER);
        if (workers == 1) {
            return solveHere(columns);
        }
        try (ForestSolver own = ForestSolver.onThreads(options.withWorkers(workers))) {
            return own.solve(columns);
        }
    }

    private static Forest solveHere(Graph columns) {
        GraphProblem problem = new GraphProblem(
                GRAPH_ACCESS.columns(columns), Objective.MINIMUM, Algorithm.FILTERED, false, 1, Grain.standard());
        GraphSolve solve = new GraphSolve(problem, new Workspace(), round -> {});
        for (Phase phase = solve.next(); phase != null; phase = solve.next()) {
            phase.run(0, () -> false);
        }
        return solve.result(1);
    }

    private static int capacityFor(int entries) {
        return (int) (entries / 0.75) + 1;
    }
}
