package org.spanforest.engine.boruvka.state;

import org.spanforest.Algorithm;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.WeightOrder;

/**
 * A graph, and how to solve it.
 *
 * @param locking whether to merge by lock-tid array, not by CAS
 */
public record GraphProblem(
        EdgeColumns graph, Objective objective, Algorithm algorithm, boolean locking, int workers, Grain grain) {

    public GraphProblem {
        workers = algorithm.isParallel() ? workers : 1;
        locking &= algorithm.isParallel();
    }

    public Footprint footprint() {
        return Footprint.of(graph.vertexCount(), graph.edgeCount(), algorithm, locking, workers);
    }

    /** Returns how many vertices and edges there are to go through. */
    public long work() {
        return (long) graph.vertexCount() + graph.edgeCount();
    }

    /** Returns how many workers the widest phase will want. */
    public int width() {
        return algorithm == Algorithm.OWNER_SCAN || work() >= 2L * grain.workerShare() ? workers : 1;
    }

    public long graphBytes() {
        return (long) graph.edgeCount() * EdgeColumns.BYTES_PER_EDGE;
    }

    public WeightOrder order() {
        return new WeightOrder(graph.exact(), objective == Objective.MAXIMUM);
    }

    /** Returns whether the algorithm flags the edges that lie inside a component, so as to skip them. */
    public boolean hasCoveredFlags() {
        return hasCoveredFlags(algorithm);
    }

    static boolean hasCoveredFlags(Algorithm algorithm) {
        return algorithm == Algorithm.OWNER_SCAN || algorithm == Algorithm.SEQUENTIAL_COVERED;
    }
}
