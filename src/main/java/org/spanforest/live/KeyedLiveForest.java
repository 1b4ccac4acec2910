package org.spanforest.live;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.spanforest.ForestSolver;
import org.spanforest.graph.Edge;
import org.spanforest.graph.KeyedEdge;
import org.spanforest.graph.KeyedGraph;
import org.spanforest.graph.Objective;

/**
 * A {@link LiveForest} whose vertices are keys of any type, told apart by {@code equals}. Each method does what that of
 * the same name does there, and an unknown key is refused as an unknown vertex is.
 *
 * @param <K> the type of keys
 */
public final class KeyedLiveForest<K> {
    private final LiveForest live;
    private final List<K> keys;
    private final Map<K, Integer> vertices = new HashMap<>();

    private KeyedLiveForest(LiveForest live, List<K> keys) {
        this.live = live;
        this.keys = new ArrayList<>(List.copyOf(keys));
        keys.forEach(key -> vertices.put(key, vertices.size()));
        if (keys.size() != live.vertexCount() || vertices.size() != keys.size()) {
            throw new IllegalArgumentException("the forest needs " + live.vertexCount()
                    + " keys that all differ, but has " + keys.size() + ", of which " + vertices.size() + " differ");
        }
    }

    /** Solves a copy of a graph. */
    public static <K> KeyedLiveForest<K> of(ForestSolver solver, KeyedGraph<K> graph, Objective objective) {
        List<K> keys = IntStream.range(0, graph.graph().vertexCount())
                .mapToObj(graph::key)
                .toList();
        return new KeyedLiveForest<>(LiveForest.of(solver, graph.graph(), objective), keys);
    }

    /** Reads what {@link #writeTo} wrote, and takes the {@link #keys()} that were stored beside it. */
    public static <K> KeyedLiveForest<K> readFrom(ForestSolver solver, InputStream in, List<K> keys)
            throws IOException {
        return new KeyedLiveForest<>(LiveForest.readFrom(solver, in), keys);
    }

    /** Writes all but the {@link #keys()}, which only the caller knows how to store. */
    public void writeTo(OutputStream out) throws IOException {
        live.writeTo(out);
    }

    /** Returns the keys in the order of their vertices, as a view. */
    public List<K> keys() {
        return Collections.unmodifiableList(keys);
    }

    /** Returns the vertex of a key, for a {@link Change.Add}. A new key is added first, which counts as an update. */
    public int addVertex(K key) {
        if (!vertices.containsKey(requireNonNull(key, "key"))) {
            live.addVertex();
            name(key);
        }
        return vertexOf(key);
    }

    /** Adds an edge, and any end that is new. */
    public ForestUpdate<KeyedEdge<K>> add(K source, K target, Number weight) {
        List<K> unseen = List.of(source, target).stream()
                .filter(key -> !vertices.containsKey(key))
                .distinct()
                .toList();
        ToIntFunction<K> vertex = key -> vertices.getOrDefault(key, keys.size() + unseen.indexOf(key));
        ForestUpdate<Edge> update = live.apply(List.of(
                new Change.AddVertices(unseen.size()),
                new Change.Add(vertex.applyAsInt(source), vertex.applyAsInt(target), weight)));
        unseen.forEach(this::name);
        return keyed(update);
    }

    /** Removes an edge. Its ends stay. */
    public ForestUpdate<KeyedEdge<K>> remove(long position) {
        return keyed(live.remove(position));
    }

    /** Gives an edge another weight. */
    public ForestUpdate<KeyedEdge<K>> reweigh(long position, Number weight) {
        return keyed(live.reweigh(position, weight));
    }

    /**
     * Applies a batch whose vertices have come from {@link #addVertex}. It may not add vertices, which would have no
     * keys.
     */
    public ForestUpdate<KeyedEdge<K>> apply(List<? extends Change> changes) {
        if (changes.stream().anyMatch(Change.AddVertices.class::isInstance)) {
            throw new IllegalArgumentException("a vertex needs a key; call addVertex before the batch");
        }
        return keyed(live.apply(changes));
    }

    /** Returns the forest's edges, in the order of their positions. It takes a pass over the graph. */
    public List<KeyedEdge<K>> edges() {
        return keyed(live.forest().edges());
    }

    /** Returns the number of trees. */
    public int componentCount() {
        return live.componentCount();
    }

    /** Returns the sum of the forest's weights. */
    public Number totalWeight() {
        return live.totalWeight();
    }

    /** Returns whether an edge that is present is in the forest. */
    public boolean isInForest(long position) {
        return live.isInForest(position);
    }

    /** Returns whether two keys are in one tree. */
    public boolean areConnected(K first, K second) {
        return live.areConnected(vertexOf(first), vertexOf(second));
    }

    /** Returns the worst edge on the forest's path between two keys. */
    public Optional<KeyedEdge<K>> bottleneck(K first, K second) {
        return live.bottleneck(vertexOf(first), vertexOf(second)).map(this::keyed);
    }

    /** Returns the edge that would enter the forest if this one were removed. */
    public Optional<KeyedEdge<K>> replacement(long position) {
        return live.replacement(position).map(this::keyed);
    }

    private void name(K key) {
        vertices.put(key, keys.size());
        keys.add(key);
    }

    private int vertexOf(K key) {
        Integer vertex = vertices.get(key);
        if (vertex == null) {
            throw new IllegalArgumentException("no vertex has the key " + key);
        }
        return vertex;
    }

    private ForestUpdate<KeyedEdge<K>> keyed(ForestUpdate<Edge> update) {
        return new ForestUpdate<>(
                update.number(),
                keyed(update.entered()),
                keyed(update.left()),
                keyed(update.reweighed()),
                update.added());
    }

    private List<KeyedEdge<K>> keyed(List<Edge> edges) {
        return edges.stream().map(this::keyed).toList();
    }

    private KeyedEdge<K> keyed(Edge edge) {
        return new KeyedEdge<>(edge.position(), keys.get(edge.source()), keys.get(edge.target()), edge.weight());
    }
}
