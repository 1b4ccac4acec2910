package org.spanforest.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A graph whose vertices are keys of any type, told apart by {@code equals}. They are numbered in the order in which
 * they were first named. Immutable.
 *
 * <pre>{@code
 * KeyedGraph<String> roads = KeyedGraph.<String>builder().addEdge("Ash", "Birch", 4).build();
 * List<KeyedEdge<String>> chosen = roads.edges(solver.solve(roads.graph()));
 * }</pre>
 *
 * @param <K> the type of keys
 */
public final class KeyedGraph<K> {
    private final Graph graph;
    private final List<K> keys;
    private final Map<K, Integer> vertices;

    private KeyedGraph(Graph graph, Map<K, Integer> vertices) {
        this.graph = graph;
        keys = List.copyOf(vertices.keySet());
        this.vertices = new HashMap<>(vertices);
    }

    /** Starts an empty graph. */
    public static <K> Builder<K> builder() {
        return new Builder<>();
    }

    /** Returns the graph to solve. */
    public Graph graph() {
        return graph;
    }

    /** Returns the key of a vertex of {@link #graph()}. */
    public K key(int vertex) {
        return keys.get(vertex);
    }

    /** Returns the vertex of a key, or nothing if the graph has no such key. */
    public OptionalInt vertex(K key) {
        Integer vertex = vertices.get(key);
        return vertex == null ? OptionalInt.empty() : OptionalInt.of(vertex);
    }

    /** Returns the edges of this graph's forest, in input order. */
    public List<KeyedEdge<K>> edges(Forest forest) {
        return own(forest).edges().stream()
                .map(edge -> new KeyedEdge<>(edge.position(), key(edge.source()), key(edge.target()), edge.weight()))
                .toList();
    }

    /** Returns the keys of each tree of this graph's forest, in the order of {@link Forest#component}. */
    public List<List<K>> components(Forest forest) {
        List<List<K>> components = Stream.<List<K>>generate(ArrayList::new)
                .limit(own(forest).componentCount())
                .toList();
        for (int vertex = 0; vertex < keys.size(); vertex++) {
            components.get(forest.component(vertex)).add(key(vertex));
        }
        return components.stream().map(List::copyOf).toList();
    }

    private Forest own(Forest forest) {
        if (forest.vertexCount() != keys.size()) {
            throw new IllegalArgumentException(
                    "the forest has " + forest.vertexCount() + " vertices, but this graph has " + keys.size());
        }
        return forest;
    }

    /**
     * Collects edges in order, as {@link Graph.Builder} does. Not thread-safe.
     *
     * @param <K> the type of keys
     */
    public static final class Builder<K> {
        private final Graph.Builder edges = Graph.builder();
        private final Map<K, Integer> vertices = new LinkedHashMap<>();

        private Builder() {}

        /** Only a vertex without an edge needs this. */
        public Builder<K> addVertex(K key) {
            vertexOf(key);
            return this;
        }

        /** Adds an edge with an exact weight, and any end that is new. A key may not be null. */
        public Builder<K> addEdge(K source, K target, long weight) {
            edges.addEdge(vertexOf(source), vertexOf(target), weight);
            return this;
        }

        /**
         * Adds an edge, and any end that is new. All the graph's weights then become doubles.
         *
         * @throws IllegalArgumentException if the weight is NaN
         */
        public Builder<K> addEdge(K source, K target, double weight) {
            if (Double.isNaN(weight)) {
                throw new IllegalArgumentException(
                        "the weight of the edge from " + source + " to " + target + " is NaN");
            }
            edges.addEdge(vertexOf(source), vertexOf(target), weight);
            return this;
        }

        /** Makes all the weights doubles, as one {@code double} would, even if there is no edge yet. */
        public Builder<K> doubleWeights() {
            edges.doubleWeights();
            return this;
        }

        /** Returns the graph so far. The builder stays usable. */
        public KeyedGraph<K> build() {
            return new KeyedGraph<>(edges.build(vertices.size()), vertices);
        }

        private int vertexOf(K key) {
            return vertices.computeIfAbsent(requireNonNull(key, "key"), unseen -> vertices.size());
        }
    }
}
