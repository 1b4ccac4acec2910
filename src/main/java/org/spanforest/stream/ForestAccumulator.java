package org.spanforest.stream;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import org.spanforest.ForestSolver;
import org.spanforest.SolveException;
import org.spanforest.Solver;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeBuffer;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.stream.fold.Fold;
import org.spanforest.stream.fold.SurvivingEdges;

/**
 * Takes any number of edges, holds O(n) of them, and yields the forest so far at any time: the very one that a solve
 * of all the edges in this order gives. Positions count the edges as they are added.
 *
 * <p>Any call may solve a batch, and so may block or throw a {@link SolveException}. Not thread-safe.
 */
public final class ForestAccumulator {
    private final Fold fold;

    private ForestAccumulator(ForestSolver solver, Objective objective, long maxBytes) {
        requireNonNull(solver, "solver");
        requireNonNull(objective, "objective");
        fold = new Fold(Fold.engine(solver, objective), maxBytes);
    }

    /** Sizes its batches from the heap. The solver stays the caller's to close. */
    public static ForestAccumulator create(ForestSolver solver, Objective objective) {
        return create(solver, objective, Fold.defaultBudget());
    }

    /** Sizes its batches to take about this much memory, though never less than the forest itself needs. */
    public static ForestAccumulator create(ForestSolver solver, Objective objective, long maxBytes) {
        return new ForestAccumulator(solver, objective, Fold.checkBudget(maxBytes));
    }

    /** Goes on from a solved graph, as if all its edges had been added. */
    public static ForestAccumulator continuing(ForestSolver solver, Forest forest) {
        ForestAccumulator accumulator = create(solver, forest.objective());
        accumulator.fold.addSurvivors(SurvivingEdges.of(forest), forest.vertexCount());
        return accumulator;
    }

    /** Does as {@link #create(ForestSolver, Objective)} does. */
    public static ForestAccumulator create(Solver solver, Objective objective) {
        return create((ForestSolver) solver, objective);
    }

    /** Does as {@link #create(ForestSolver, Objective, long)} does. */
    public static ForestAccumulator create(Solver solver, Objective objective, long maxBytes) {
        return create((ForestSolver) solver, objective, maxBytes);
    }

    /** Does as {@link #continuing(ForestSolver, Forest)} does. */
    public static ForestAccumulator continuing(Solver solver, Forest forest) {
        return continuing((ForestSolver) solver, forest);
    }

    /** Adds a batch's edges and vertices. A vertex has the same number in every batch. */
    public ForestAccumulator add(Graph batch) {
        EdgeColumns edges = GRAPH_ACCESS.columns(batch);
        fold.roomFor(0, edges.vertexCount());
        for (int edge = 0; edge < edges.edgeCount(); edge++) {
            fold.roomFor(1, 0).add(edges.sources()[edge], edges.targets()[edge], edges.weights()[edge], edges.exact());
        }
        return this;
    }

    /** Adds an edge with an exact weight, at the next position. */
    public ForestAccumulator addEdge(int source, int target, long weight) {
        roomFor(source, target).add(source, target, weight, true);
        return this;
    }

    /** One {@code double} turns all the weights into doubles. */
    public ForestAccumulator addEdge(int source, int target, double weight) {
        if (Double.isNaN(weight)) {
            throw new IllegalArgumentException("the weight of edge " + edgeCount() + " is NaN");
        }
        roomFor(source, target).add(source, target, Double.doubleToRawLongBits(weight), false);
        return this;
    }

    /** Returns how many edges have been added. */
    public long edgeCount() {
        return fold.edgesSeen();
    }

    /** Returns the forest so far. Adding more edges does not change it. */
    public Forest forest() {
        return fold.forest();
    }

    private EdgeBuffer roomFor(int source, int target) {
        if (Math.min(source, target) < 0 || Math.max(source, target) >= Graph.MAX_VERTICES) {
            throw new IllegalArgumentException("edge " + edgeCount() + " joins " + source + " and " + target
                    + ", but vertices are from 0 to " + (Graph.MAX_VERTICES - 1));
        }
        return fold.roomFor(1, Math.max(source, target) + 1);
    }
}
