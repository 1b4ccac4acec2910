package org.spanforest.spark;

import static org.spanforest.spark.EdgeSchema.SOURCE;
import static org.spanforest.spark.EdgeSchema.TARGET;
import static org.spanforest.spark.EdgeSchema.WEIGHT;

import java.io.Serializable;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.InternalRow;
import org.spanforest.ForestSolver;
import org.spanforest.SolveException;
import org.spanforest.SolverOptions;
import org.spanforest.graph.Objective;
import org.spanforest.stream.PartialForest;

/**
 * What runs on the executors. Each task has a solver of its own, with as many workers as Spark gave it cores.
 *
 * @param <K> the type of ids
 */
record ForestTasks<K>(EdgeSchema schema, Objective objective, NewBuilder<K> newBuilder, IdReader<K> ids)
        implements Serializable {
    /** A position is the partition's number above this many bits for the row. */
    private static final int ROW_BITS = 40;

    interface NewBuilder<K> extends Serializable {
        PartialForest.Builder<K> start(ForestSolver solver, Objective objective, long maxBytes);
    }

    interface IdReader<K> extends Serializable {
        K read(InternalRow row, int column);
    }

    PartialForest<K> fold(int partition, Iterator<InternalRow> rows) {
        boolean exact = schema.hasExactWeights();
        return build(forest -> {
            for (long position = (long) partition << ROW_BITS; rows.hasNext(); position++) {
                InternalRow row = rows.next();
                schema.refuseNulls(row);
                if (exact) {
                    forest.add(position, ids.read(row, SOURCE), ids.read(row, TARGET), row.getLong(WEIGHT));
                } else {
                    forest.add(position, ids.read(row, SOURCE), ids.read(row, TARGET), schema.floatWeight(row));
                }
            }
        });
    }

    PartialForest<K> merge(Iterator<PartialForest<K>> parts) {
        return build(forest -> parts.forEachRemaining(forest::addAll));
    }

    static Iterator<Row> rows(PartialForest<?> forest) {
        return withinHeap(forest::edges).stream()
                .map(edge -> RowFactory.create(edge.source(), edge.target(), edge.weight()))
                .iterator();
    }

    private PartialForest<K> build(Consumer<PartialForest.Builder<K>> fill) {
        int cores = TaskContext.get().cpus();
        SolverOptions options = SolverOptions.defaults().withWorkers(Math.min(cores, SolverOptions.MAX_WORKERS));
        return withinHeap(() -> {
            try (ForestSolver solver = ForestSolver.onThreads(options)) {
                PartialForest.Builder<K> forest = newBuilder.start(solver, objective, shareOfHeap(cores));
                fill.accept(forest);
                return forest.build();
            }
        });
    }

    /** Half of the heap is left to Spark, and the executor's tasks share the rest by their cores. */
    private static long shareOfHeap(int cores) {
        Runtime jvm = Runtime.getRuntime();
        int allCores = SparkEnv.get().conf().getInt("spark.executor.cores", jvm.availableProcessors());
        return jvm.maxMemory() / 2 / Math.max(cores, allCores) * cores;
    }

    private static <T> T withinHeap(Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError full) {
            throw tooLarge(full);
        } catch (SolveException failure) {
            throw failure.reason() == SolveException.Reason.TOO_LARGE ? tooLarge(failure) : failure;
        }
    }

    /** The cause is only quoted. Spark ends an executor whose task has an OutOfMemoryError among its causes. */
    private static SolveException tooLarge(Throwable cause) {
        return new SolveException(
                SolveException.Reason.TOO_LARGE,
                "one forest must fit an executor, and this one does not; raise spark.executor.memory, or raise"
                        + " spark.task.cpus so that fewer tasks share it (" + cause.getMessage() + ")");
    }
}
