package org.spanforest.spark;

import static org.spanforest.spark.EdgeSchema.SOURCE;
import static org.spanforest.spark.EdgeSchema.TARGET;
import static org.spanforest.spark.EdgeSchema.WEIGHT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.Object2IntHashMap;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.TypeUtils;
import org.apache.spark.sql.types.DataTypes;
import org.spanforest.ForestSolver;
import org.spanforest.SolveRequest;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;

/**
 * The rows of the forest so far, and a batch of further ones. When the batch is full, only the rows of the forest of
 * both stay.
 */
final class RowFold {
    /** This covers a row's header, its entry, the sorting, and its edge in a solve. */
    private static final int BYTES_PER_ROW = 120;

    /** This covers a growing hash table and the tables of a solve. */
    private static final int BYTES_PER_VERTEX = 150;

    /** Batches of more bytes than this gain nothing, unless the forest is as large. */
    private static final int AMPLE_BATCH = 16 << 20;

    @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
    private record Entry(byte[] packed, int source, int target) {}

    private final RowTasks tasks;
    private final EdgeSchema schema;
    private final ForestSolver solver;
    private final TaskHeap heap;
    private final Object2IntHashMap<Object> vertices = new Object2IntHashMap<>(-1);
    private final long share = TaskHeap.share();
    private List<Entry> entries = new ArrayList<>();
    private long idBytes;
    private long keptBytes;
    private long batchBytes;
    private long claimed;

    RowFold(RowTasks tasks, ForestSolver solver, TaskHeap heap) {
        this.tasks = tasks;
        this.solver = solver;
        this.heap = heap;
        schema = tasks.schema();
    }

    void add(byte[] packed) {
        InternalRow row = tasks.unpack(packed);
        entries.add(new Entry(packed, vertexOf(schema.value(row, SOURCE)), vertexOf(schema.value(row, TARGET))));
        batchBytes += BYTES_PER_ROW + packed.length;
        // A batch grows with the forest, so that the time stays linear.
        if (batchBytes
                > Math.max(
                        keptBytes / 4, Math.min(Math.max(AMPLE_BATCH, 2 * keptBytes), share - keptBytes - idBytes))) {
            fold();
        }
        if (idBytes + keptBytes + batchBytes > claimed) {
            claimed = idBytes + keptBytes + batchBytes + (1 << 20);
            heap.claim(claimed);
        }
    }

    /** Returns the rows of the forest, in the order that breaks ties. */
    List<byte[]> finish() {
        fold();
        return entries.stream().map(Entry::packed).toList();
    }

    /** Returns a row for each id, with the least id of its component. */
    Iterator<InternalRow> components() {
        Forest forest = fold();
        Comparator<Object> order =
                TypeUtils.getInterpretedOrdering(schema.hasTextIds() ? DataTypes.StringType : DataTypes.LongType);
        Object[] ids = new Object[vertices.size()];
        vertices.forEachInt((id, vertex) -> ids[vertex] = ForestTasks.internal(id));
        int[] components = IntStream.range(0, ids.length).map(forest::component).toArray();
        Object[] least = new Object[forest.componentCount()];
        for (int vertex = 0; vertex < ids.length; vertex++) {
            if (least[components[vertex]] == null || order.compare(ids[vertex], least[components[vertex]]) < 0) {
                least[components[vertex]] = ids[vertex];
            }
        }
        return IntStream.range(0, ids.length)
                .<InternalRow>mapToObj(
                        vertex -> new GenericInternalRow(new Object[] {ids[vertex], least[components[vertex]]}))
                .iterator();
    }

    private int vertexOf(Object id) {
        int vertex = vertices.getValue(id);
        if (vertex < 0) {
            vertex = vertices.size();
            vertices.put(id, vertex);
            idBytes += BYTES_PER_VERTEX + (id instanceof String text ? 3L * text.length() : 0);
        }
        return vertex;
    }

    private Forest fold() {
        entries.sort(Comparator.comparing(Entry::packed, tasks.order()));
        Graph.Builder graph = Graph.builder(vertices.size());
        for (Entry entry : entries) {
            Number weight = (Number) schema.value(tasks.unpack(entry.packed()), WEIGHT);
            if (weight instanceof Long exact) {
                graph.addEdge(entry.source(), entry.target(), exact.longValue());
            } else {
                graph.addEdge(entry.source(), entry.target(), weight.doubleValue());
            }
        }
        Forest forest = solver.solve(SolveRequest.of(graph.build()).withObjective(tasks.objective()));
        List<Entry> kept = new ArrayList<>();
        boolean[] isNamed = new boolean[vertices.size()];
        for (int edge = 0; edge < forest.edgeCount(); edge++) {
            kept.add(entries.get((int) forest.position(edge)));
            isNamed[forest.source(edge)] = true;
            isNamed[forest.target(edge)] = true;
        }
        for (Entry loop : tasks.keepsLoops() ? entries : List.<Entry>of()) {
            if (!isNamed[loop.source()]) {
                isNamed[loop.source()] = true;
                kept.add(loop);
            }
        }
        entries = kept;
        keptBytes = kept.stream()
                .mapToLong(entry -> (long) BYTES_PER_ROW + entry.packed().length)
                .sum();
        batchBytes = 0;
        return forest;
    }
}
