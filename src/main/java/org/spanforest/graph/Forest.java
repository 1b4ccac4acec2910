package org.spanforest.graph;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.bytes.ForestBytes;
import org.spanforest.graph.columns.ForestParts;

/**
 * The minimum or maximum spanning forest of a graph, or a Steiner tree, in which the unused vertices are isolated.
 * Immutable.
 *
 * <p>Edges are ordered by weight and then by input position, so a graph has exactly one such forest, however it is
 * computed. Its edges are indexed {@code 0 .. edgeCount() - 1} in input order. A forest reads ends and weights from
 * its graph, and so keeps that graph in memory unless it is {@linkplain #detached() detached}.
 */
public final class Forest {
    private final ForestParts parts;

    private final Objective objective;
    private final List<Round> rounds;
    private final int phases;

    Forest(ForestParts parts, Objective objective, List<Round> rounds, int phases) {
        this.parts = parts;
        this.objective = objective;
        this.rounds = rounds;
        this.phases = phases;
    }

    /**
     * Reads what {@link #writeTo} wrote, and not a byte more.
     *
     * @throws IOException also if the bytes are damaged
     */
    public static Forest readFrom(InputStream in) throws IOException {
        return ForestBytes.FORM.readValue(in, ForestBytes::read);
    }

    /** Writes the forest without its graph, as bytes that every later release reads. The stream is left open. */
    public void writeTo(OutputStream out) throws IOException {
        ForestBytes.FORM.write(out, ForestBytes.FORM.pack(content -> ForestBytes.write(content, this)));
    }

    /** Returns an equal forest that has copies of its own edges, and so does not keep its graph in memory. */
    public Forest detached() {
        return new Forest(parts.withoutOtherEdges(), objective, rounds, phases);
    }

    /** Returns whether this is the minimum or the maximum forest. */
    public Objective objective() {
        return objective;
    }

    /** Returns the number of vertices, which is that of the graph. */
    public int vertexCount() {
        return parts.columns().vertexCount();
    }

    /** Returns the number of edges: the vertices less the components. */
    public int edgeCount() {
        return parts.size();
    }

    /** Returns the number of trees. An isolated vertex is one. */
    public int componentCount() {
        return vertexCount() - edgeCount();
    }

    /** Returns the tree that holds a vertex. Trees are numbered from 0, in the order of their lowest vertices. */
    public int component(int vertex) {
        return parts.components()[vertex];
    }

    /** Returns where the input had the forest's {@code index}-th edge. */
    public long position(int index) {
        long[] positions = parts.positions();
        return positions == null ? stored(index) : positions[Objects.checkIndex(index, edgeCount())];
    }

    /** Returns the first end of the forest's {@code index}-th edge, as the input had it. */
    public int source(int index) {
        return parts.columns().sources()[stored(index)];
    }

    /** Returns the other end of the forest's {@code index}-th edge. */
    public int target(int index) {
        return parts.columns().targets()[stored(index)];
    }

    /** Returns whether the weights are {@code long}s, compared and summed exactly. */
    public boolean hasExactWeights() {
        return parts.columns().exact();
    }

    /** Returns the weight of an edge; an exact weight is rounded to the nearest double. */
    public double weight(int index) {
        return parts.columns().weight(stored(index));
    }

    /**
     * Returns the weight of an edge, with every digit.
     *
     * @throws IllegalStateException unless {@link #hasExactWeights()}
     */
    public long exactWeight(int index) {
        return parts.columns().exactWeight(stored(index));
    }

    /** Returns the edges in input order, as an unmodifiable view that makes each {@link Edge} on demand. */
    public List<Edge> edges() {
        return new EdgeList();
    }

    /**
     * Returns the sum of the weights. Doubles are summed with compensation, in an order that depends on the forest
     * alone. It is NaN only if the forest holds both infinities.
     */
    public double totalWeight() {
        return parts.total().doubleValue();
    }

    /**
     * Returns the sum of the weights, with every digit.
     *
     * @throws IllegalStateException unless {@link #hasExactWeights()}
     */
    public BigInteger exactTotalWeight() {
        parts.columns().requireExact();
        return (BigInteger) parts.total();
    }

    /**
     * Returns a total that no answer to the job is below. For a Steiner tree that is proven, and may be less than its
     * total; for a spanning forest it is the total. It is a {@link BigInteger} if the weights are exact, and otherwise
     * a {@link Double}.
     */
    public Number lowerBound() {
        return parts.lowerBound();
    }

    /** Returns the rounds that merged components, in order. */
    public List<Round> rounds() {
        return rounds;
    }

    /** Returns how many times the runtime handed work to the workers and waited for them all. */
    public int phases() {
        return phases;
    }

    /**
     * Returns whether the other is a forest with the same objective, vertex count, kind of weights and {@link
     * #edges()}. How it was computed, as {@link #rounds()} and {@link #phases()} tell, does not count.
     */
    @Override
    @SuppressWarnings("exports") // The annotation's module is needed only to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof Forest forest
                && objective == forest.objective
                && vertexCount() == forest.vertexCount()
                && hasExactWeights() == forest.hasExactWeights()
                && edges().equals(forest.edges());
    }

    /** Takes constant time. */
    @Override
    public int hashCode() {
        int size = edgeCount();
        return Objects.hash(vertexCount(), size, size == 0 ? null : edges().get(size / 2), parts.total());
    }

    @Override
    public String toString() {
        return "Forest[" + edgeCount() + " edges, " + componentCount() + " components, weight " + parts.total() + "]";
    }

    ForestParts parts() {
        return parts;
    }

    private int stored(int index) {
        return parts.edges()[Objects.checkIndex(index, edgeCount())];
    }

    private final class EdgeList extends AbstractList<Edge> implements RandomAccess {
        @Override
        public Edge get(int index) {
            return new Edge(
                    position(index),
                    source(index),
                    target(index),
                    parts.columns().boxedWeight(stored(index)));
        }

        @Override
        public int size() {
            return edgeCount();
        }
    }
}
