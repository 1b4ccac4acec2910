package org.spanforest.spark;

import static org.spanforest.spark.EdgeSchema.SOURCE;
import static org.spanforest.spark.EdgeSchema.TARGET;
import static org.spanforest.spark.EdgeSchema.WEIGHT;

import java.io.Serializable;
import java.util.Iterator;
import java.util.function.LongSupplier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.spanforest.ForestSolver;
import org.spanforest.graph.Objective;
import org.spanforest.stream.PartialForest;

/**
 * What runs on the executors for a forest of three columns, whose rows are {@linkplain EdgeSchema#widen wide}.
 *
 * @param <K> the type of ids
 */
record ForestTasks<K>(
        EdgeSchema schema, Objective objective, Positions positions, NewBuilder<K> newBuilder, IdReader<K> ids)
        implements Serializable {
    private static final int ROWS_PER_CLAIM = 1 << 12;

    interface NewBuilder<K> extends Serializable {
        PartialForest.Builder<K> start(ForestSolver solver, Objective objective, long maxBytes);
    }

    interface IdReader<K> extends Serializable {
        K read(InternalRow row, int column);
    }

    PartialForest<K> fold(int partition, Iterator<InternalRow> rows) {
        boolean exact = schema.hasExactWeights();
        LongSupplier next = positions.of(partition);
        return TaskHeap.run((solver, heap) -> {
            PartialForest.Builder<K> forest = newBuilder.start(solver, objective, TaskHeap.share());
            for (long count = 1; rows.hasNext(); count++) {
                InternalRow row = rows.next();
                schema.refuseNulls(row);
                if (exact) {
                    forest.add(next.getAsLong(), ids.read(row, SOURCE), ids.read(row, TARGET), row.getLong(WEIGHT));
                } else {
                    forest.add(
                            next.getAsLong(),
                            ids.read(row, SOURCE),
                            ids.read(row, TARGET),
                            schema.notNaN(row.getDouble(WEIGHT)));
                }
                if (count % ROWS_PER_CLAIM == 0) {
                    heap.claim(forest.neededBytes());
                }
            }
            return forest.build();
        });
    }

    PartialForest<K> merge(Iterator<PartialForest<K>> parts) {
        return TaskHeap.run((solver, heap) -> {
            PartialForest.Builder<K> forest = newBuilder.start(solver, objective, TaskHeap.share());
            parts.forEachRemaining(part -> heap.claim(forest.addAll(part).neededBytes()));
            return forest.build();
        });
    }

    static Iterator<InternalRow> rows(PartialForest<?> forest) {
        return forest.edges().stream()
                .<InternalRow>map(edge -> new GenericInternalRow(
                        new Object[] {internal(edge.source()), internal(edge.target()), edge.weight()}))
                .iterator();
    }

    /** Returns an id as Spark's own rows hold it. */
    static Object internal(Object id) {
        return id instanceof String text ? UTF8String.fromString(text) : id;
    }
}
