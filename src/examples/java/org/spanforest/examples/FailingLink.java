package org.spanforest.examples;

import java.util.List;
import java.util.stream.Stream;
import org.spanforest.Solver;
import org.spanforest.graph.KeyedEdge;
import org.spanforest.graph.KeyedGraph;
import org.spanforest.graph.Objective;
import org.spanforest.live.ForestUpdate;
import org.spanforest.live.KeyedLiveForest;

/** A network in which a link fails, its replacement is announced, and the link comes back. */
public final class FailingLink {
    private FailingLink() {}

    public static void main(String[] args) {
        try (Solver solver = Solver.create()) {
            run(solver).forEach(System.out::println);
        }
    }

    static List<String> run(Solver solver) {
        KeyedGraph<String> links = KeyedGraph.<String>builder()
                .addEdge("Oslo", "Bergen", 7)
                .addEdge("Oslo", "Stavanger", 8)
                .addEdge("Bergen", "Stavanger", 3)
                .build();
        KeyedLiveForest<String> network = KeyedLiveForest.of(solver, links, Objective.MINIMUM);
        ForestUpdate<KeyedEdge<String>> failure = network.remove(0); // Oslo-Stavanger enters.
        ForestUpdate<KeyedEdge<String>> repair = network.add("Oslo", "Bergen", 7); // It leaves again.
        return Stream.of(failure, repair)
                .map(update -> name(update.entered().get(0)) + " replaces "
                        + name(update.left().get(0)))
                .toList();
    }

    private static String name(KeyedEdge<String> link) {
        return link.source() + "-" + link.target();
    }
}
