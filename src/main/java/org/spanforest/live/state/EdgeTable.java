package org.spanforest.live.state;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.spanforest.ForestSolver;
import org.spanforest.SolveRequest;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.bytes.GraphBytes;
import org.spanforest.graph.bytes.PackedColumn;
import org.spanforest.graph.bytes.Wire;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.WeightOrder;

/**
 * The edges of a live graph, and which of them are in the forest. A removed edge keeps its row until a copy is made.
 */
public final class EdgeTable {
    /** The nodes of the link-cut trees must fit one array. */
    public static final int MAX_VERTICES = 100_000_000;

    /** The lists of neighbours must fit one array, with their room to grow and the rows of removed edges. */
    public static final int MAX_EDGES = 100_000_000;

    static final byte OUTSIDE_FOREST = 0;
    static final byte IN_FOREST = 1;
    static final byte REMOVED = 2;

    final EdgeRows rows;
    final Objective objective;
    int vertexCount;
    long nextPosition;

    private final WeightOrder order;
    private final PositionIndex index;
    private byte[] states;
    private int removed;

    private EdgeTable(EdgeRows rows, Objective objective, int vertexCount, long nextPosition) {
        this.rows = rows;
        this.objective = objective;
        this.vertexCount = vertexCount;
        this.nextPosition = nextPosition;
        order = new WeightOrder(rows.exact, objective == Objective.MAXIMUM);
        index = new PositionIndex(rows, nextPosition);
        states = new byte[rows.weights.length];
    }

    /** Copies some edges, whose positions must ascend. None is in the forest yet. */
    public static EdgeTable of(EdgeColumns edges, IntToLongFunction positions, long nextPosition, Objective objective) {
        checkSize(edges.vertexCount(), edges.edgeCount());
        EdgeRows rows = new EdgeRows(edges.exact(), edges.edgeCount());
        for (int row = 0; row < edges.edgeCount(); row++) {
            rows.append(positions.applyAsLong(row), edges.sources()[row], edges.targets()[row], edges.weights()[row]);
        }
        return new EdgeTable(rows, objective, edges.vertexCount(), nextPosition);
    }

    /** Reads what {@link #write} wrote. */
    public static EdgeTable read(DataInput in) throws IOException {
        Objective objective = Wire.readEnum(in, Objective.class);
        EdgeColumns edges = GraphBytes.read(in);
        long[] positions = PackedColumn.read(in);
        long next = in.readLong();
        Wire.require(edges.vertexCount() <= MAX_VERTICES && edges.edgeCount() <= MAX_EDGES, "it is too large");
        Wire.require(
                positions.length == edges.edgeCount() && PackedColumn.ascends(positions, next),
                "its positions are out of order");
        return of(edges, row -> positions[row], next, objective);
    }

    static void checkSize(long vertices, long edges) {
        if (vertices > MAX_VERTICES || edges > MAX_EDGES) {
            throw new IllegalArgumentException("a live forest holds at most " + MAX_VERTICES + " vertices and "
                    + MAX_EDGES + " edges, not " + vertices + " and " + edges);
        }
    }

    void write(DataOutput out) throws IOException {
        EdgeRows present = rowsWhere(state -> state != REMOVED, presentCount());
        out.writeUTF(objective.name());
        GraphBytes.write(out, present.columns(vertexCount));
        PackedColumn.write(out, present.size, row -> present.positions[row]);
        out.writeLong(nextPosition);
    }

    int presentCount() {
        return rows.size - removed;
    }

    /** Returns whether the rows of removed edges have become a large share of the memory. */
    boolean isWasteful() {
        return removed > (presentCount() + vertexCount) / 2;
    }

    /** Returns the row of a position that has been given out, or a negative number if a copy has dropped it. */
    int rowOf(long position) {
        return index.rowOf(position, rows);
    }

    int presentRow(long position) {
        if (position < 0 || position >= nextPosition) {
            throw new IllegalArgumentException(
                    "no edge has had position " + position + "; the next one is " + nextPosition);
        }
        int row = rowOf(position);
        if (row < 0 || states[row] == REMOVED) {
            throw new IllegalArgumentException("the edge at position " + position + " has been removed");
        }
        return row;
    }

    byte state(int row) {
        return states[row];
    }

    void setState(int row, byte state) {
        removed += (state == REMOVED ? 1 : 0) - (states[row] == REMOVED ? 1 : 0);
        states[row] = state;
    }

    /** Returns the row of the new edge. */
    int add(int source, int target, long weight) {
        rows.append(nextPosition, source, target, weight);
        nextPosition++;
        if (states.length < rows.size) {
            states = Arrays.copyOf(states, rows.weights.length);
        }
        return rows.size - 1;
    }

    /** Takes back the last edges that were added, and their positions. */
    void truncate(int size) {
        for (int row = size; row < Math.min(rows.size, states.length); row++) {
            setState(row, OUTSIDE_FOREST);
        }
        nextPosition -= rows.size - size;
        rows.size = size;
    }

    /** Returns whether the objective prefers one edge to another: by weight, and then by position. */
    boolean precedes(int row, int other) {
        long rank = order.rank(rows.weights[row]);
        long otherRank = order.rank(rows.weights[other]);
        return rank < otherRank || (rank == otherRank && row < other);
    }

    boolean isWorse(long weight, long other) {
        return order.rank(weight) > order.rank(other);
    }

    /** Returns the same edges and the same forest, without the rows of removed edges. */
    EdgeTable compacted() {
        EdgeTable copy = new EdgeTable(
                rowsWhere(state -> state != REMOVED, presentCount()), objective, vertexCount, nextPosition);
        for (int row = 0, kept = 0; row < rows.size; row++) {
            if (states[row] != REMOVED) {
                copy.states[kept++] = states[row];
            }
        }
        return copy;
    }

    /** Returns the table that a batch makes of this one, with no edge in the forest and no row of a removed edge. */
    EdgeTable after(Batch batch) {
        EdgeRows all = rows.copy(rows.size + batch.additions);
        // Nothing looks a position up in this table, so it needs no index.
        EdgeTable edited = new EdgeTable(all, objective, batch.vertexCount, all.size);
        edited.nextPosition = nextPosition;
        for (int row = 0; row < rows.size; row++) {
            edited.setState(row, states[row] == REMOVED ? REMOVED : OUTSIDE_FOREST);
        }
        for (int step = 0; step < batch.size; step++) {
            switch (batch.kind(step)) {
                case ADD -> edited.add(batch.source(step), batch.target(step), batch.weight(step));
                case REMOVE -> edited.setState(batch.row(step), REMOVED);
                case REWEIGH -> all.weights[batch.row(step)] = batch.weight(step);
            }
        }
        return edited.removed > 0
                ? edited.compacted()
                : new EdgeTable(all, objective, edited.vertexCount, edited.nextPosition);
    }

    /** Has the engine find the forest. The table must have no removed edge, and none in the forest. */
    public void solve(ForestSolver solver) {
        Graph graph = GRAPH_ACCESS.graph(rows.columns(vertexCount));
        Forest forest = solver.solve(SolveRequest.of(graph).withObjective(objective));
        for (int edge = 0; edge < forest.edgeCount(); edge++) {
            states[(int) forest.position(edge)] = IN_FOREST;
        }
    }

    EdgeRows rowsWhere(IntPredicate state, int count) {
        EdgeRows chosen = new EdgeRows(rows.exact, count);
        for (int row = 0; row < rows.size; row++) {
            if (state.test(states[row])) {
                chosen.append(rows, row, rows.weights[row]);
            }
        }
        return chosen;
    }
}
