package org.spanforest.graph;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.spanforest.graph.access.GraphAccess;
import org.spanforest.graph.bytes.GraphBytes;
import org.spanforest.graph.columns.EdgeBuffer;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * An immutable, undirected, weighted graph on the vertices {@code 0 .. vertexCount() - 1}, in 16 bytes an edge.
 *
 * <p>Loops, parallel edges, isolated vertices, and zero, negative, tied and infinite weights are all allowed; NaN is
 * not. Weights are either all exact {@code long}s or all {@code double}s. Any number of jobs may share a graph.
 */
public final class Graph {
    /** The most vertices that a graph can have: their parent links must fit one 2 GiB buffer. */
    public static final int MAX_VERTICES = 500_000_000;

    /** The most edges that a graph in memory can have. */
    public static final int MAX_EDGES = EdgeColumns.MAX_EDGES;

    @SuppressWarnings("UnusedVariable") // Accessors reads it by its name.
    private static final GraphAccess ACCESSOR = new GraphAccessor();

    private final EdgeColumns columns;

    Graph(EdgeColumns columns) {
        this.columns = columns;
    }

    /**
     * Copies three columns into a graph with {@code double} weights.
     *
     * @throws IllegalArgumentException if the columns differ in length, an end is out of range or a weight is NaN
     */
    public static Graph of(int vertexCount, int[] sources, int[] targets, double[] weights) {
        long[] bits = new long[weights.length];
        for (int edge = 0; edge < bits.length; edge++) {
            bits[edge] = bitsOf(edge, weights[edge]);
        }
        return checked(vertexCount, sources.clone(), targets.clone(), bits, false);
    }

    /**
     * Copies three columns into a graph with exact weights.
     *
     * @throws IllegalArgumentException if the columns differ in length or an end is out of range
     */
    public static Graph of(int vertexCount, int[] sources, int[] targets, long[] weights) {
        return checked(vertexCount, sources.clone(), targets.clone(), weights.clone(), true);
    }

    /** Starts a graph whose vertex count is one more than the highest vertex that an edge names. */
    public static Builder builder() {
        return new Builder(0, MAX_VERTICES);
    }

    /** Starts a graph with exactly this many vertices. */
    public static Builder builder(int vertexCount) {
        return new Builder(checkVertexCount(vertexCount), vertexCount);
    }

    /**
     * Reads what {@link #writeTo} wrote, and not a byte more.
     *
     * @throws IOException also if the bytes are damaged
     */
    public static Graph readFrom(InputStream in) throws IOException {
        return new Graph(GraphBytes.FORM.readValue(in, GraphBytes::read));
    }

    /** Writes bytes that every later release reads. They are gathered in memory first. The stream is left open. */
    public void writeTo(OutputStream out) throws IOException {
        GraphBytes.FORM.write(out, GraphBytes.FORM.pack(content -> GraphBytes.write(content, columns)));
    }

    /** Returns the number of vertices, isolated ones included. */
    public int vertexCount() {
        return columns.vertexCount();
    }

    /** Returns the number of edges, loops and parallel edges included. */
    public long edgeCount() {
        return columns.edgeCount();
    }

    /** Returns whether the weights are {@code long}s, compared and summed exactly. */
    public boolean hasExactWeights() {
        return columns.exact();
    }

    /** Returns the first end of the edge at a position, counted from 0 in the order of the input. */
    public int source(long position) {
        return columns.sources()[index(position)];
    }

    /** Returns the other end of the edge at a position. */
    public int target(long position) {
        return columns.targets()[index(position)];
    }

    /** Returns the weight of an edge; an exact weight is rounded to the nearest double. */
    public double weight(long position) {
        return columns.weight(index(position));
    }

    /**
     * Returns the weight of an edge, with every digit.
     *
     * @throws IllegalStateException unless {@link #hasExactWeights()}
     */
    public long exactWeight(long position) {
        return columns.exactWeight(index(position));
    }

    /** Returns the edge at a position as an object, which is made for this call. */
    public Edge edge(long position) {
        return new Edge(position, source(position), target(position), columns.boxedWeight(index(position)));
    }

    @Override
    public String toString() {
        return "Graph[" + vertexCount() + " vertices, " + edgeCount() + " edges]";
    }

    EdgeColumns columns() {
        return columns;
    }

    private int index(long position) {
        return (int) Objects.checkIndex(position, edgeCount());
    }

    private static Graph checked(int vertexCount, int[] sources, int[] targets, long[] weights, boolean exact) {
        checkVertexCount(vertexCount);
        if (sources.length != weights.length || targets.length != weights.length) {
            throw new IllegalArgumentException("the columns must be equally long, but there are " + sources.length
                    + " sources, " + targets.length + " targets and " + weights.length + " weights");
        }
        if (weights.length > MAX_EDGES) {
            throw new IllegalArgumentException("a graph holds at most " + MAX_EDGES + " edges, not " + weights.length);
        }
        for (int edge = 0; edge < weights.length; edge++) {
            checkEnd(edge, sources[edge], vertexCount);
            checkEnd(edge, targets[edge], vertexCount);
        }
        return new Graph(new EdgeColumns(vertexCount, weights.length, sources, targets, weights, exact));
    }

    private static int checkVertexCount(int vertexCount) {
        if (vertexCount < 0 || vertexCount > MAX_VERTICES) {
            throw new IllegalArgumentException(
                    "vertexCount must be from 0 to " + MAX_VERTICES + ", not " + vertexCount);
        }
        return vertexCount;
    }

    private static void checkEnd(int edge, int vertex, int limit) {
        if (vertex < 0 || vertex >= limit) {
            throw new IllegalArgumentException(
                    "edge " + edge + " names vertex " + vertex + ", which is not from 0 to " + (limit - 1));
        }
    }

    private static long bitsOf(int edge, double weight) {
        if (Double.isNaN(weight)) {
            throw new IllegalArgumentException("the weight of edge " + edge + " is NaN");
        }
        return Double.doubleToRawLongBits(weight);
    }

    /**
     * Collects edges in order. The graph has exact weights if every weight was given as a {@code long}; one
     * {@code double} turns them all into doubles. Not thread-safe.
     */
    public static final class Builder {
        private final EdgeBuffer edges = new EdgeBuffer(16);
        private final int vertexLimit;
        private int vertexCount;

        private Builder(int vertexCount, int vertexLimit) {
            this.vertexCount = vertexCount;
            this.vertexLimit = vertexLimit;
        }

        /**
         * Adds an edge with an exact weight, at the next position.
         *
         * @throws IllegalArgumentException if an end is negative, or beyond the builder's vertex count
         */
        public Builder addEdge(int source, int target, long weight) {
            return add(source, target, weight, true);
        }

        /**
         * Adds an edge at the next position. All the graph's weights then become doubles.
         *
         * @throws IllegalArgumentException if the weight is NaN, or an end is negative or beyond the builder's vertex
         *     count
         */
        public Builder addEdge(int source, int target, double weight) {
            return add(source, target, bitsOf(edges.size(), weight), false);
        }

        /** Makes all the weights doubles, as one {@code double} would, even if there is no edge yet. */
        public Builder doubleWeights() {
            edges.convertToDoubles();
            return this;
        }

        /** Returns the graph of the edges so far. The builder stays usable. */
        public Graph build() {
            return new Graph(edges.columns(vertexCount));
        }

        Graph build(int vertices) {
            return new Graph(edges.columns(vertices));
        }

        private Builder add(int source, int target, long weight, boolean exact) {
            checkEnd(edges.size(), source, vertexLimit);
            checkEnd(edges.size(), target, vertexLimit);
            edges.add(source, target, weight, exact);
            vertexCount = Math.max(vertexCount, Math.max(source, target) + 1);
            return this;
        }
    }
}
