package org.spanforest.live;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.spanforest.ForestSolver;
import org.spanforest.SolveException;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.bytes.ByteForm;
import org.spanforest.live.state.EdgeTable;
import org.spanforest.live.state.LiveGraph;

/**
 * The minimum or maximum spanning forest of a graph that changes. After every change it is the forest that a fresh
 * solve of the present edges would give, ties included. It belongs to one thread at a time, even for its queries.
 *
 * <p>Most changes take O(log n) amortised time. When an edge of the forest goes or gets worse, the smaller of the two
 * trees that it joined is searched, so the worst case is linear.
 *
 * <p>A method that is given an unknown position or vertex, or a weight that the graph cannot hold, throws an
 * {@link IllegalArgumentException}. A method that throws leaves the forest as it was.
 */
public final class LiveForest {
    /** The magic number is "SPL" and the version. */
    private static final ByteForm FORM = new ByteForm("live forest", 0x53504C01);

    private final LiveGraph graph;
    private long updates;

    private LiveForest(LiveGraph graph, long updates) {
        this.graph = graph;
        this.updates = updates;
    }

    /**
     * Solves a copy of a graph, and keeps the solver for large batches.
     *
     * @throws SolveException if the solve fails
     * @throws IllegalArgumentException if the graph has more than 100 million vertices or edges
     */
    public static LiveForest of(ForestSolver solver, Graph graph, Objective objective) {
        EdgeTable edges = EdgeTable.of(
                GRAPH_ACCESS.columns(graph), row -> row, graph.edgeCount(), requireNonNull(objective, "objective"));
        return new LiveForest(new LiveGraph(solver, edges), 0);
    }

    /**
     * Reads what {@link #writeTo} wrote, and not a byte more, and solves it. Positions and the numbers of updates go on
     * where they were.
     *
     * @throws IOException also if the bytes are damaged
     * @throws SolveException if the solve fails
     */
    public static LiveForest readFrom(ForestSolver solver, InputStream in) throws IOException {
        return FORM.readValue(in, content -> {
            long updates = content.readLong();
            return new LiveForest(new LiveGraph(solver, EdgeTable.read(content)), updates);
        });
    }

    /**
     * Writes the present edges and their positions, as bytes that every later release reads. The stream is left open.
     */
    public void writeTo(OutputStream out) throws IOException {
        FORM.write(out, FORM.pack(content -> {
            content.writeLong(updates);
            graph.write(content);
        }));
    }

    /**
     * Adds an edge at the next position, which is in {@link ForestUpdate#added()}. {@link Change} says what a weight
     * may be.
     */
    public ForestUpdate<Edge> add(int source, int target, Number weight) {
        return apply(List.of(new Change.Add(source, target, weight)));
    }

    /** Removes an edge. No other edge will have its position. */
    public ForestUpdate<Edge> remove(long position) {
        return apply(List.of(new Change.Remove(position)));
    }

    /** Gives an edge another weight. It keeps its position. */
    public ForestUpdate<Edge> reweigh(long position, Number weight) {
        return apply(List.of(new Change.Reweigh(position, weight)));
    }

    /** Adds an isolated vertex, which counts as an update, and returns it. */
    public int addVertex() {
        apply(List.of(new Change.AddVertices(1)));
        return vertexCount() - 1;
    }

    /**
     * Applies all the changes in order, or none, and returns their net effect. A change may name an edge or a vertex
     * that an earlier one added. A batch that would cost more than a solve goes to the solver's workers; an interrupt
     * cancels that.
     *
     * @throws SolveException if that solve fails
     */
    public ForestUpdate<Edge> apply(List<? extends Change> changes) {
        ForestUpdate<Edge> update = graph.apply(changes, updates + 1);
        updates++;
        return update;
    }

    /** Returns the {@link ForestUpdate#number()} of the last update, or 0. */
    public long updateCount() {
        return updates;
    }

    /** Returns a copy of the forest, with its edges' positions and with no rounds. It takes a pass over the graph. */
    public Forest forest() {
        return graph.toForest();
    }

    /** Returns the number of vertices. */
    public int vertexCount() {
        return graph.vertexCount();
    }

    /** Returns the number of edges that are present, in the forest or not. */
    public int edgeCount() {
        return graph.edgeCount();
    }

    /** Returns the number of trees. An isolated vertex is one. */
    public int componentCount() {
        return graph.componentCount();
    }

    /**
     * Returns the sum of the forest's weights: a {@link BigInteger} if they are exact, and otherwise the {@link Double}
     * that is nearest to their true sum, whatever the history. It is NaN if the forest holds both infinities.
     */
    public Number totalWeight() {
        return graph.total();
    }

    /** Returns an edge that is present, with its present weight. */
    public Edge edge(long position) {
        return graph.edge(position);
    }

    /** Returns whether an edge that is present is in the forest. */
    public boolean isInForest(long position) {
        return graph.isInForest(position);
    }

    /** Returns whether two vertices are in one tree. */
    public boolean areConnected(int first, int second) {
        return bottleneck(first, second).isPresent() || first == second;
    }

    /**
     * Returns the worst edge on the forest's path between two vertices: the heaviest in a minimum forest, the lightest
     * in a maximum one, and the later of equal ones. There is none if they are the same, or not connected.
     */
    public Optional<Edge> bottleneck(int first, int second) {
        return graph.bottleneck(first, second);
    }

    /**
     * Returns the edge that would enter the forest if this one were removed, and changes nothing. There is none for a
     * bridge, or for an edge that is not {@linkplain #isInForest in the forest}. It costs what the removal would.
     */
    public Optional<Edge> replacement(long position) {
        return graph.replacement(position);
    }
}
