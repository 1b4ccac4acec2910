package org.spanforest.graph.access;

import java.util.List;
import org.spanforest.common.columns.EdgeColumns;
import org.spanforest.common.columns.ForestParts;
import org.spanforest.common.distances.Measure;
import org.spanforest.common.distances.Space;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;

/** Goes between graphs or forests and their columns, with no copy and no check. */
public final class GraphInternals {
    private static final Friend<Graph> GRAPH = Friend.constructor(Graph.class, EdgeColumns.class);
    private static final Friend<EdgeColumns> COLUMNS = Friend.method(EdgeColumns.class, Graph.class, "columns");
    private static final Friend<Forest> FOREST =
            Friend.constructor(Forest.class, ForestParts.class, Objective.class, List.class, int.class);
    private static final Friend<ForestParts> PARTS = Friend.method(ForestParts.class, Forest.class, "parts");

    /** Apart, so that a graph's solve loads none of this. */
    private static final class Dense {
        static final Friend<Distances> DISTANCES = Friend.constructor(Distances.class, Space.class);
        static final Friend<Space> SPACE = Friend.method(Space.class, Distances.class, "space");
        static final Friend<Measure> MEASURE = Friend.method(Measure.class, Metric.class, "measure");
    }

    private GraphInternals() {}

    public static Distances distances(Space space) {
        return Dense.DISTANCES.call(space);
    }

    public static Space space(Distances distances) {
        return Dense.SPACE.callOn(distances);
    }

    public static Measure measure(Metric metric) {
        return Dense.MEASURE.callOn(metric);
    }

    public static Graph graph(EdgeColumns columns) {
        return GRAPH.call(columns);
    }

    public static EdgeColumns columns(Graph graph) {
        return COLUMNS.callOn(graph);
    }

    public static Forest forest(ForestParts parts, Objective objective, List<Round> rounds, int phases) {
        return FOREST.call(parts, objective, rounds, phases);
    }

    public static ForestParts parts(Forest forest) {
        return PARTS.callOn(forest);
    }
}
