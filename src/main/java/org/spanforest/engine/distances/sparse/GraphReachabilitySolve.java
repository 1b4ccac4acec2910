package org.spanforest.engine.distances.sparse;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.state.Footprint;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Round;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.spaces.Space;

/**
 * One attempt at a graph's forest by mutual reachability: find the core distances, weigh the edges again, and solve
 * them.
 */
public final class GraphReachabilitySolve implements Computation<Forest> {
    private final Plan plan;
    private final Runnable onClose;
    private @Nullable Forest forest;

    /** {@code onClose} is called when the workspace is free again. */
    public GraphReachabilitySolve(
            GraphProblem problem, int minSamples, Workspace workspace, Consumer<Round> progress, Runnable onClose) {
        this.onClose = onClose;
        plan = new Plan(problem.workers(), problem.grain());
        EdgeColumns graph = problem.graph();
        plan.compute(Step.SCAN, () -> new GraphCores(graph, minSamples, plan), cores -> {
            cores.plan();
            plan.compute(Step.SCAN, () -> new long[graph.edgeCount()], weights -> {
                plan.inBlocks(
                        Step.SCAN, weights.length, (local, from, to) -> weigh(graph, cores.cores, weights, from, to));
                plan.include(
                        new GraphSolve(reweighed(problem, weights), workspace, progress), solved -> forest = solved);
            });
        });
    }

    /**
     * Returns the most memory that a solve takes beyond its graph. Sorting a bucket takes less than the bucket does,
     * and a star has half of all its ends in one.
     */
    public static Footprint footprint(GraphProblem problem) {
        Footprint solve = problem.footprint();
        long edges = problem.graph().edgeCount();
        int vertices = problem.graph().vertexCount();
        return new Footprint(
                solve.edges() + 2 * GraphCores.BYTES_PER_EDGE * edges,
                solve.vertices() + (long) Double.BYTES * vertices,
                solve.workers() + problem.workers() * GraphCores.bytesPerWorker(vertices, problem.grain()),
                solve.result() + Long.BYTES * edges);
    }

    /** Throws an {@link IllegalArgumentException} for a weight that is below zero by more than rounding. */
    public static void checkNotNegative(EdgeColumns graph) {
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            // A negative weight has its sign bit set, exact or not.
            if (graph.weights()[edge] < 0 && graph.weight(edge) < -Space.ROUNDING) {
                throw new IllegalArgumentException("HDBSCAN needs distances that are not negative, but edge " + edge
                        + ", counted from 0, weighs " + graph.boxedWeight(edge));
            }
        }
    }

    @Override
    public @Nullable Phase next() {
        return plan.next();
    }

    @Override
    public Forest result(int dispatches) {
        Forest solved = requireNonNull(forest);
        return GRAPH_ACCESS.forest(GRAPH_ACCESS.parts(solved), solved.objective(), solved.rounds(), dispatches);
    }

    @Override
    public void close() {
        onClose.run();
    }

    private static void weigh(EdgeColumns graph, double[] cores, long[] weights, int from, int to) {
        for (int edge = from; edge < to; edge++) {
            double ends = Math.max(cores[graph.sources()[edge]], cores[graph.targets()[edge]]);
            weights[edge] = Double.doubleToRawLongBits(Math.max(GraphCores.distance(graph, edge), ends));
        }
    }

    private static GraphProblem reweighed(GraphProblem problem, long[] weights) {
        EdgeColumns graph = problem.graph();
        return new GraphProblem(
                new EdgeColumns(
                        graph.vertexCount(), graph.edgeCount(), graph.sources(), graph.targets(), weights, false),
                problem.objective(),
                problem.algorithm(),
                problem.locking(),
                problem.workers(),
                problem.grain());
    }
}
