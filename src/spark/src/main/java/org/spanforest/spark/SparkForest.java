package org.spanforest.spark;

import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.spanforest.graph.Objective;
import org.spanforest.stream.PartialForest;
import scala.Tuple2;

/**
 * The spanning forest of the edges in a table. Each partition is folded into its own forest, and executors merge those
 * in a tree. Nothing passes through the driver, but one forest must fit an executor.
 *
 * <p>Both id columns hold integers, or both hold strings. Weights are integers, which are exact, or floats. Of two
 * edges with the same weight, that of the earlier partition wins, and within a partition the earlier row.
 *
 * <p>The result has the three columns under their names and types, in one partition and in the input's order. Like any
 * Dataset it is computed by an action, and that is when a null or a NaN is refused.
 */
public final class SparkForest {
    /** A task merges at most this many forests. Each further level of the tree packs and sends them once more. */
    static final int FORESTS_PER_MERGE = 8;

    private SparkForest() {}

    /**
     * Returns the forest of least total weight. The names are those of top-level columns, spelt exactly.
     *
     * @throws IllegalArgumentException if a column is missing, or of a type that cannot serve
     */
    public static Dataset<Row> minimum(Dataset<Row> edges, String source, String target, String weight) {
        return solve(edges, EdgeSchema.of(edges.schema(), source, target, weight), Objective.MINIMUM);
    }

    /**
     * Returns the forest of greatest total weight. The names are those of top-level columns, spelt exactly.
     *
     * @throws IllegalArgumentException if a column is missing, or of a type that cannot serve
     */
    public static Dataset<Row> maximum(Dataset<Row> edges, String source, String target, String weight) {
        return solve(edges, EdgeSchema.of(edges.schema(), source, target, weight), Objective.MAXIMUM);
    }

    private static Dataset<Row> solve(Dataset<Row> edges, EdgeSchema schema, Objective objective) {
        Dataset<Row> wide = schema.widen(edges);
        // Spark's own rows spare an object for each edge and each of its fields.
        JavaRDD<InternalRow> rows = wide.queryExecution().toRdd().toJavaRDD();
        JavaRDD<Row> forest = schema.hasTextIds()
                ? solve(rows, new ForestTasks<>(schema, objective, PartialForest::textIds, schema::text))
                : solve(rows, new ForestTasks<>(schema, objective, PartialForest::longIds, InternalRow::getLong));
        return schema.narrow(edges.sparkSession().createDataFrame(forest, wide.schema()));
    }

    private static <K> JavaRDD<Row> solve(JavaRDD<InternalRow> rows, ForestTasks<K> tasks) {
        JavaRDD<PartialForest<K>> forests = rows.mapPartitionsWithIndex(
                (partition, edges) -> List.of(tasks.fold(partition, edges)).iterator(), false);
        while (forests.getNumPartitions() > 1) {
            forests = gather(forests)
                    .mapPartitions(parts -> List.of(tasks.merge(parts)).iterator());
        }
        return forests.flatMap(ForestTasks::rows);
    }

    /** A shuffle keeps each forest, so a lost task costs only its own work. */
    private static <T> JavaRDD<T> gather(JavaRDD<T> forests) {
        int groups = (forests.getNumPartitions() - 1) / FORESTS_PER_MERGE + 1;
        JavaRDD<Tuple2<Integer, T>> numbered = forests.mapPartitionsWithIndex(
                (partition, only) ->
                        List.of(new Tuple2<>(partition, only.next())).iterator(),
                false);
        return JavaPairRDD.fromJavaRDD(numbered)
                .partitionBy(new HashPartitioner(groups))
                .values();
    }
}
