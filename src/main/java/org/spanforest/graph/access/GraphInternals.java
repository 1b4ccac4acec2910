package org.spanforest.graph.access;

import java.util.List;
import org.spanforest.access.Accessors;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.Space;

/** Goes between graphs or forests and their columns, with no copy and no check. */
public final class GraphInternals {
    private static final GraphAccess<Graph, Forest, Objective, Round, Distances, Metric> ACCESS =
            Accessors.of(Graph.class);

    private GraphInternals() {}

    public static Graph graph(EdgeColumns columns) {
        return ACCESS.graph(columns);
    }

    public static EdgeColumns columns(Graph graph) {
        return ACCESS.columns(graph);
    }

    public static Forest forest(ForestParts parts, Objective objective, List<Round> rounds, int phases) {
        return ACCESS.forest(parts, objective, rounds, phases);
    }

    public static ForestParts parts(Forest forest) {
        return ACCESS.parts(forest);
    }

    public static Distances distances(Space space) {
        return ACCESS.distances(space);
    }

    public static Space space(Distances distances) {
        return ACCESS.space(distances);
    }

    public static Measure measure(Metric metric) {
        return ACCESS.measure(metric);
    }
}
