package org.spanforest.common.access;

import java.util.List;
import org.spanforest.common.columns.EdgeColumns;
import org.spanforest.common.columns.ForestParts;
import org.spanforest.common.distances.Measure;
import org.spanforest.common.distances.Space;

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
