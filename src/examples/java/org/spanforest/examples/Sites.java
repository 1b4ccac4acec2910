package org.spanforest.examples;

import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;

/** Connects three of four places. The fourth is worth a visit, though it is no terminal. */
public final class Sites {
    private Sites() {}

    public static String connect(Solver solver) {
        Graph streets = Graph.builder()
                .addEdge(0, 1, 5)
                .addEdge(1, 2, 5)
                .addEdge(0, 3, 3)
                .addEdge(1, 3, 3)
                .addEdge(2, 3, 3)
                .build();
        Forest tree = solver.solve(SolveRequest.ofSteiner(streets, 0, 1, 2).withEffort(20));
        return tree.exactTotalWeight() + ", and no tree weighs less than " + tree.lowerBound();
    }
}
