package org.spanforest.engine.steiner;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.spanforest.engine.boruvka.state.Footprint;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * A graph whose terminals are to be connected. Nobody writes the array.
 *
 * @param terminals ascending, and all different
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record SteinerProblem(GraphProblem spanning, int[] terminals, int effort) {
    /** The effort that a request has unless it says otherwise. */
    public static final int USUAL_EFFORT = 10;

    /** Each arc has a place in an array, and there are two for each edge. */
    private static final int MAX_EDGES = 500_000_000;

    /**
     * Returns the terminals in order and without repeats, or throws an {@link IllegalArgumentException} that names what
     * is refused.
     */
    public static int[] check(EdgeColumns graph, int[] terminals, IntFunction<String> names) {
        if (graph.edgeCount() > MAX_EDGES) {
            throw new IllegalArgumentException("a Steiner tree's graph may have at most " + MAX_EDGES + " edges");
        }
        for (int terminal : terminals) {
            if (terminal < 0 || terminal >= graph.vertexCount()) {
                throw new IllegalArgumentException("the terminal " + terminal + " is not among the graph's "
                        + graph.vertexCount() + " vertices, which are numbered from 0");
            }
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (graph.weight(edge) < 0 || Double.isInfinite(graph.weight(edge))) {
                throw new IllegalArgumentException(
                        "a Steiner tree needs weights that are finite and not negative, but the edge from "
                                + names.apply(graph.sources()[edge]) + " to " + names.apply(graph.targets()[edge])
                                + " weighs " + graph.boxedWeight(edge));
            }
        }
        return Arrays.stream(terminals).sorted().distinct().toArray();
    }

    /** Returns the most memory that a solve takes beyond its graph. */
    public Footprint footprint() {
        Footprint forest = spanning.footprint();
        long vertices = spanning.graph().vertexCount();
        long edges = (long) spanning.graph().edgeCount() + terminals.length;
        return new Footprint(
                forest.edges() + SteinerGraph.BYTES_PER_EDGE * edges,
                forest.vertices()
                        + (SteinerGraph.BYTES_PER_VERTEX
                                        + Tree.BYTES_PER_NODE * (Elite.CAPACITY + startsPerGeneration()))
                                * vertices,
                forest.workers()
                        + width()
                                * (Start.BYTES_PER_VERTEX * vertices
                                        + Start.BYTES_PER_EDGE * edges
                                        + Start.FIXED_BYTES),
                2 * forest.result());
    }

    /** Returns how many steps all the starts may take. A step is about one look at an arc. */
    long budget() {
        return effort * 24_000_000L;
    }

    /** Returns how many starts run side by side. It must not depend on the workers, since the tree must not. */
    int startsPerGeneration() {
        return (int) Math.max(2, Math.min(64, budget() / (1000 * spanning.work() + 3_000_000) / 2 * 2));
    }

    /** Returns how many workers the starts can use. */
    public int width() {
        return Math.min(spanning.workers(), startsPerGeneration());
    }
}
