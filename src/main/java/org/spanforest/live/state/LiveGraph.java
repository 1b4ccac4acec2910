package org.spanforest.live.state;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.ForestSolver;
import org.spanforest.engine.boruvka.result.TotalWeight;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.columns.DisjointSets;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;
import org.spanforest.live.Change;
import org.spanforest.live.ForestUpdate;

/**
 * A changing graph with its forest. A batch is applied change by change until that has cost about as much as a solve.
 * If changes then remain, those before are undone, and the engine solves a copy with the whole batch applied. The copy
 * replaces the table only once nothing can fail.
 */
public final class LiveGraph {
    /** On the scale of these costs, a solve takes about 1 for each vertex and each edge. */
    private static final int COST_OF_A_CHANGE = 600;

    private static final int COST_OF_A_SEARCHED_ENTRY = 3;

    /** A solve of even the least graph costs this, to hand it to a worker and back. */
    private static final int COST_OF_A_HAND_OFF = 16 * COST_OF_A_CHANGE;

    private final ForestSolver solver;
    private EdgeTable table;

    /** This is null after changes to the table have been undone, until it is needed. */
    private @Nullable DynamicForest forest;

    public LiveGraph(ForestSolver solver, EdgeTable unsolved) {
        this.solver = solver;
        unsolved.solve(solver);
        table = unsolved;
        forest = new DynamicForest(table);
    }

    public ForestUpdate<Edge> apply(List<? extends Change> changes, long number) {
        if (table.isWasteful()) {
            adopt(table.compacted());
        }
        Batch batch = new Batch(table, changes);
        long firstAdded = table.nextPosition;
        long budget = (long) COST_OF_A_HAND_OFF + table.vertexCount + table.presentCount();
        NetChange change = (long) batch.size * COST_OF_A_CHANGE > budget ? null : applyOneByOne(batch, budget);
        return (change == null ? applyBySolving(batch) : change).toUpdate(number, firstAdded, batch.additions);
    }

    /** Returns null, with the table as it was, if the budget runs out. */
    private @Nullable NetChange applyOneByOne(Batch batch, long budget) {
        DynamicForest dynamic = dynamic();
        UndoLog log = new UndoLog(table);
        long entriesBefore = dynamic.entriesRead();
        NetChange change = null;
        try {
            dynamic.addVerticesUpTo(batch.vertexCount);
            for (int step = 0; step < batch.size; step++) {
                long entries = dynamic.entriesRead() - entriesBefore;
                if (entries * COST_OF_A_SEARCHED_ENTRY + (long) step * COST_OF_A_CHANGE > budget) {
                    return null;
                }
                switch (batch.kind(step)) {
                    case ADD -> dynamic.add(batch.source(step), batch.target(step), batch.weight(step), log);
                    case REMOVE -> dynamic.remove(batch.row(step), log);
                    case REWEIGH -> dynamic.reweigh(batch.row(step), batch.weight(step), log);
                }
            }
            change = log.netChange();
            return change;
        } finally {
            if (change == null) {
                forest = null;
                log.undo();
            }
        }
    }

    private NetChange applyBySolving(Batch batch) {
        EdgeTable next = table.after(batch);
        next.solve(solver);
        NetChange change = NetChange.between(table, next);
        adopt(next);
        return change;
    }

    /** The old trees go first, to make room for the new ones. */
    private void adopt(EdgeTable next) {
        forest = null;
        forest = new DynamicForest(next);
        table = next;
    }

    private DynamicForest dynamic() {
        if (forest == null) {
            forest = new DynamicForest(table);
        }
        return forest;
    }

    public int vertexCount() {
        return table.vertexCount;
    }

    public int edgeCount() {
        return table.presentCount();
    }

    public int componentCount() {
        return table.vertexCount - dynamic().edgeCount;
    }

    public Number total() {
        return dynamic().total.value();
    }

    public Edge edge(long position) {
        return table.rows.edge(table.presentRow(position));
    }

    public boolean isInForest(long position) {
        return table.state(table.presentRow(position)) == EdgeTable.IN_FOREST;
    }

    public Optional<Edge> bottleneck(int first, int second) {
        return edgeAt(dynamic()
                .worstBetween(Batch.checkVertex(first, vertexCount()), Batch.checkVertex(second, vertexCount())));
    }

    public Optional<Edge> replacement(long position) {
        return edgeAt(isInForest(position) ? dynamic().replacement(table.rowOf(position)) : -1);
    }

    private Optional<Edge> edgeAt(int row) {
        return row < 0 ? Optional.empty() : Optional.of(table.rows.edge(row));
    }

    public Forest toForest() {
        EdgeRows rows = table.rowsWhere(state -> state == EdgeTable.IN_FOREST, dynamic().edgeCount);
        EdgeColumns edges = rows.columns(table.vertexCount);
        int[] all = IntStream.range(0, rows.size).toArray();
        ForestParts parts = new ForestParts(
                edges,
                rows.size,
                all,
                rows.positions,
                table.nextPosition,
                DisjointSets.componentsOf(edges),
                TotalWeight.of(edges, all));
        return GRAPH_ACCESS.forest(parts, table.objective, List.of(), 0);
    }

    public void write(DataOutput out) throws IOException {
        table.write(out);
    }
}
