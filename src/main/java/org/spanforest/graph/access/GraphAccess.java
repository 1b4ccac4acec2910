package org.spanforest.graph.access;

import java.util.List;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.Space;

/** What the classes of {@code org.spanforest.graph} hide. Each type parameter stands for the class of its name. */
public interface GraphAccess<GraphT, ForestT, ObjectiveT, RoundT, DistancesT, MetricT> {
    GraphT graph(EdgeColumns columns);

    EdgeColumns columns(GraphT graph);

    ForestT forest(ForestParts parts, ObjectiveT objective, List<RoundT> rounds, int phases);

    ForestParts parts(ForestT forest);

    DistancesT distances(Space space);

    Space space(DistancesT distances);

    Measure measure(MetricT metric);
}
