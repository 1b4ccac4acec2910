package org.spanforest.examples;

import java.util.List;
import org.spanforest.ForestSolver;
import org.spanforest.SolverOptions;
import org.spanforest.graph.KeyedEdge;
import org.spanforest.graph.Objective;
import org.spanforest.stream.PartialForest;

/** Solves two regions apart, as two machines would, and merges their forests. */
public final class Regions {
    private Regions() {}

    public static void main(String[] args) {
        run().forEach(System.out::println);
    }

    static List<KeyedEdge<String>> run() {
        try (ForestSolver solver = ForestSolver.onThreads(SolverOptions.defaults())) {
            PartialForest<String> north = PartialForest.textIds(solver, Objective.MINIMUM)
                    .add(0, "Oslo", "Bergen", 463)
                    .add(1, "Oslo", "Stavanger", 547)
                    .build();
            PartialForest<String> coast = PartialForest.textIds(solver, Objective.MINIMUM)
                    .add(2, "Bergen", "Stavanger", 209)
                    .build();
            return coast.merge(north, solver).edges();
        }
    }
}
