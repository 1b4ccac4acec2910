package org.spanforest.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spanforest.analysis.trees.Rooting;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;

/**
 * Paths in a forest. In a minimum forest each is a minimax path of the graph: no path between its ends has a lighter
 * heaviest edge. In a maximum forest each is a widest path. Creating this takes O(n) time, and finding a path takes
 * time in proportion to its length. Immutable.
 */
public final class BottleneckPaths {
    /**
     * One path.
     *
     * @param vertices the vertices from the first to the last
     * @param edges the edges between them, in the same order
     * @param bottleneck the heaviest edge in a minimum forest, or the lightest in a maximum one; empty if the path has
     *     one vertex
     */
    public record Route(List<Integer> vertices, List<Edge> edges, Optional<Edge> bottleneck) {
        /** Copies both lists. */
        public Route {
            vertices = List.copyOf(vertices);
            edges = List.copyOf(edges);
        }
    }

    private final Forest forest;
    private final Rooting rooted;

    private BottleneckPaths(Forest forest) {
        this.forest = forest;
        rooted = new Rooting(forest.vertexCount(), forest.edgeCount(), forest::source, forest::target);
    }

    /** Prepares a forest for any number of queries. */
    public static BottleneckPaths of(Forest forest) {
        return new BottleneckPaths(forest);
    }

    /** Returns the path between two vertices, or nothing if they lie in different components. */
    public Optional<Route> between(int from, int to) {
        if (forest.component(from) != forest.component(to)) {
            return Optional.empty();
        }
        List<Integer> vertices = new ArrayList<>(List.of(from));
        Deque<Integer> descent = new ArrayDeque<>();
        int up = from;
        int down = to;
        while (up != down) {
            if (rooted.depth(up) >= rooted.depth(down)) {
                up = rooted.parent(up);
                vertices.add(up);
            } else {
                descent.push(down);
                down = rooted.parent(down);
            }
        }
        vertices.addAll(descent);
        List<Integer> edges = IntStream.range(1, vertices.size())
                .mapToObj(step -> rooted.edgeBetween(vertices.get(step - 1), vertices.get(step)))
                .toList();
        Optional<Integer> worst = edges.stream()
                .max(Comparator.<Integer>comparingLong(edge -> WeightRanks.of(forest, edge))
                        .thenComparingInt(edge -> edge));
        List<Edge> all = forest.edges();
        return Optional.of(new Route(vertices, edges.stream().map(all::get).toList(), worst.map(all::get)));
    }
}
