package org.spanforest.examples;

import java.io.IOException;
import java.nio.file.Path;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.analysis.Clusters;
import org.spanforest.analysis.Linkage;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.io.GraphReader;
import org.spanforest.io.LabeledGraph;

/** Solves a graph that is built in code, and clusters one that is read from a file. */
public final class PlainJava {
    private PlainJava() {}

    public static void main(String[] args) throws IOException {

        Graph graph = Graph.builder()
                .addEdge(0, 1, 1.5)
                .addEdge(1, 2, 2.0)
                .addEdge(0, 2, 2.5)
                .addEdge(2, 3, 4.0)
                .build();
        try (Solver solver = Solver.create()) {
            Forest forest = solver.solve(graph);
            for (Edge edge : forest.edges()) {
                System.out.println(edge.source() + "-" + edge.target() + " " + edge.weight());
            }
            System.out.println("total " + forest.totalWeight());
        }
        System.out.println(clusterIslands().count() + " clusters");
    }

    private static Clusters clusterIslands() throws IOException {
        LabeledGraph islands = GraphReader.create().withWeight("km").read(Path.of("src/examples/graphs/islands.csv"));
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(2))) {
            return Linkage.of(solver.solve(islands.graph())).byThreshold(9);
        }
    }
}
