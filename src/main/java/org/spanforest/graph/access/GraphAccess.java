package org.spanforest.graph.access;

import java.util.List;
import org.spanforest.access.Accessors;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;
import org.spanforest.graph.spaces.Space;

/** Goes between the classes of {@code org.spanforest.graph} and the arrays behind them, with no copy and no check. */
public interface GraphAccess {
    GraphAccess GRAPH_ACCESS = Accessors.find(Graph.class, GraphAccess.class);

    Graph graph(EdgeColumns columns);

    EdgeColumns columns(Graph graph);

    Forest forest(ForestParts parts, Objective objective, List<Round> rounds, int phases);

    ForestParts parts(Forest forest);

    Distances distances(Space space);

    Space space(Distances distances);
}
