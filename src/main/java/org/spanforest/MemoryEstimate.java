package org.spanforest;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.Footprint;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.distances.DistancesProblem;
import org.spanforest.engine.distances.sparse.GraphReachabilitySolve;
import org.spanforest.engine.steiner.SteinerProblem;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

/**
 * An upper bound on the heap that a solve takes beyond its graph, by part. A solve takes no direct memory. Solvers
 * check it before each job.
 */
public final class MemoryEstimate {
    private final Footprint footprint;

    private MemoryEstimate(Footprint footprint) {
        this.footprint = footprint;
    }

    /** Estimates the solve of a graph with these options. */
    public static MemoryEstimate of(Graph graph, SolverOptions options) {
        return of(graph.vertexCount(), graph.edgeCount(), options);
    }

    /** Estimates the solve of a minimum forest. */
    public static MemoryEstimate of(Distances distances, SolverOptions options) {
        return ofPairs(distances, 0, options);
    }

    /** Estimates the solve of {@link SolveRequest#ofReachability(Distances, int)}. */
    public static MemoryEstimate ofReachability(Distances distances, int minSamples, SolverOptions options) {
        return ofPairs(distances, SolveRequest.checkSamples(distances.size(), minSamples), options);
    }

    /** Estimates the solve of {@link SolveRequest#ofReachability(Graph, int)}, with any number of samples. */
    public static MemoryEstimate ofReachability(Graph graph, SolverOptions options) {
        return new MemoryEstimate(GraphReachabilitySolve.footprint(problemOf(graph, options)));
    }

    /** Estimates the solve of {@link SolveRequest#ofSteiner} with these arguments and this effort. */
    public static MemoryEstimate ofSteiner(Graph graph, int[] terminals, int effort, SolverOptions options) {
        return new MemoryEstimate(new SteinerProblem(problemOf(graph, options), terminals, effort).footprint());
    }

    private static GraphProblem problemOf(Graph graph, SolverOptions options) {
        return new GraphProblem(
                GRAPH_ACCESS.columns(graph),
                Objective.MINIMUM,
                options.algorithm(),
                options.merge() == Merge.LOCK,
                options.workers(),
                Grain.standard());
    }

    private static MemoryEstimate ofPairs(Distances distances, int minSamples, SolverOptions options) {
        return new MemoryEstimate(new DistancesProblem(
                        GRAPH_ACCESS.space(distances),
                        Objective.MINIMUM,
                        minSamples,
                        options.merge() == Merge.LOCK,
                        options.workers(),
                        Grain.standard())
                .footprint());
    }

    /** Estimates for a graph that has not been built yet. That graph will itself take 16 bytes an edge. */
    public static MemoryEstimate of(long vertices, long edges, SolverOptions options) {
        Settings.inRange("vertices", vertices, 0, 1L << 50);
        Settings.inRange("edges", edges, 0, 1L << 50);
        return new MemoryEstimate(
                Footprint.of(vertices, edges, options.algorithm(), options.merge() == Merge.LOCK, options.workers()));
    }

    /** Returns the bytes for copies of the edges in play. Most graphs need far less than this bound. */
    public long edgeBytes() {
        return footprint.edges();
    }

    /** Returns the bytes for minimum edges, labels, parent links and locks. */
    public long vertexBytes() {
        return footprint.vertices();
    }

    /** Returns the bytes for the workers' scratch. */
    public long workerBytes() {
        return footprint.workers();
    }

    /** Returns the bytes for the forest. */
    public long resultBytes() {
        return footprint.result();
    }

    /** Returns the sum of the four parts. */
    public long totalBytes() {
        return footprint.total();
    }

    @Override
    public String toString() {
        return "MemoryEstimate[edges=" + edgeBytes() + ", vertices=" + vertexBytes() + ", workers=" + workerBytes()
                + ", result=" + resultBytes() + "]";
    }
}
