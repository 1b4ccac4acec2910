package org.spanforest.graph;

import java.util.List;
import org.spanforest.graph.access.GraphAccess;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;
import org.spanforest.graph.spaces.Space;

/** Gives the rest of the module what this package's classes hide. {@link Graph} holds the instance. */
final class GraphAccessor implements GraphAccess {
    @Override
    public Graph graph(EdgeColumns columns) {
        return new Graph(columns);
    }

    @Override
    public EdgeColumns columns(Graph graph) {
        return graph.columns();
    }

    @Override
    public Forest forest(ForestParts parts, Objective objective, List<Round> rounds, int phases) {
        return new Forest(parts, objective, rounds, phases);
    }

    @Override
    public ForestParts parts(Forest forest) {
        return forest.parts();
    }

    @Override
    public Distances distances(Space space) {
        return new Distances(space);
    }

    @Override
    public Space space(Distances distances) {
        return distances.space();
    }
}
