package org.spanforest.spark;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.spanforest.graph.Objective;
import org.spanforest.stream.PartialForest;
import scala.Tuple2;

/**
 * The spanning forest of the edges in a table. Each partition is folded into its own forest, and executors merge those
 * in a tree. Nothing passes through the driver, but one forest must fit an executor. Immutable: each {@code with}
 * method returns a changed copy.
 *
 * <p>Both id columns hold integers, or both hold strings. Weights are integers, which are exact, or floats. Of two
 * edges with the same weight, that of the earlier partition wins, and within a partition the earlier row, unless a
 * {@linkplain #withTieBreaker column} decides.
 *
 * <p>Each result has one partition. Like any Dataset it is computed by an action, and that is when a null or a NaN is
 * refused. It reads the input once, so it is right even if the input differs from one reading to the next.
 */
public final class SparkForest {
    /** A task merges at most this many forests. Each further level of the tree packs and sends them once more. */
    static final int FORESTS_PER_MERGE = 8;

    private final Dataset<Row> table;
    private final EdgeSchema schema;
    private final Objective objective;

    /** Gives the positions of the rows of the table's own RDD. */
    private final Function<RDD<?>, Positions> order;

    private SparkForest(Dataset<Row> table, EdgeSchema schema, Objective objective, Function<RDD<?>, Positions> order) {
        this.table = table;
        this.schema = schema;
        this.objective = objective;
        this.order = order;
    }

    /**
     * Names the columns of a minimum forest. They are top-level columns, and their case matters if {@code
     * spark.sql.caseSensitive} is set.
     *
     * @throws IllegalArgumentException if a column is missing, ambiguous, or of a type that cannot serve
     */
    public static SparkForest of(Dataset<Row> edges, String source, String target, String weight) {
        return new SparkForest(
                edges, EdgeSchema.of(edges, source, target, weight), Objective.MINIMUM, rows -> Positions.BY_PARTITION);
    }

    /** Returns the {@link #edges()} of the forest of least total weight. It refuses what {@link #of} does. */
    public static Dataset<Row> minimum(Dataset<Row> edges, String source, String target, String weight) {
        return of(edges, source, target, weight).edges();
    }

    /** Returns the {@link #edges()} of the forest of greatest total weight. It refuses what {@link #of} does. */
    public static Dataset<Row> maximum(Dataset<Row> edges, String source, String target, String weight) {
        return of(edges, source, target, weight).withMaximum(true).edges();
    }

    /** Asks for the forest of greatest total weight, or of least. */
    public SparkForest withMaximum(boolean maximum) {
        return new SparkForest(table, schema, maximum ? Objective.MAXIMUM : Objective.MINIMUM, order);
    }

    /**
     * Of two edges with the same weight, prefers that with the lesser value in this column, as Spark sorts it. Nulls
     * come last. If the values all differ, the forest does not depend on the partitioning.
     *
     * @throws IllegalArgumentException if the column is missing, ambiguous, or cannot be sorted
     */
    public SparkForest withTieBreaker(String column) {
        return new SparkForest(table, schema.withTieBreaker(table, column), objective, order);
    }

    SparkForest withOrder(Function<RDD<?>, Positions> positions) {
        return new SparkForest(table, schema, objective, positions);
    }

    /** Returns the forest's source, target and weight under their names and types, in the order that breaks ties. */
    public Dataset<Row> edges() {
        if (schema.hasTieBreaker()) {
            return schema.narrow(rowsOf(schema.select(table), schema.selected()));
        }
        Dataset<Row> wide = schema.widen(table);
        // Spark's own rows spare an object for each edge and each of its fields.
        return schema.narrow(lazily(
                wide,
                wide.schema(),
                (rows, positions) -> schema.hasTextIds()
                        ? solve(
                                rows,
                                new ForestTasks<>(schema, objective, positions, PartialForest::textIds, schema::text))
                        : solve(
                                rows,
                                new ForestTasks<>(
                                        schema, objective, positions, PartialForest::longIds, InternalRow::getLong))));
    }

    /** Returns the input's own rows for the forest's edges, with all their columns. Those rows must fit an executor. */
    public Dataset<Row> rows() {
        return rowsOf(table, schema);
    }

    /**
     * Returns the columns {@code vertex} and {@code component}, for each id that an edge names. A component is named by
     * its least id.
     */
    public Dataset<Row> components() {
        DataType ids = schema.hasTextIds() ? DataTypes.StringType : DataTypes.LongType;
        return lazily(
                schema.select(table),
                new StructType().add("vertex", ids, false).add("component", ids, false),
                (rows, positions) -> {
                    RowTasks tasks = new RowTasks(schema.selected(), objective, positions, true);
                    return solve(rows, tasks).mapPartitions(tasks::components);
                });
    }

    private Dataset<Row> rowsOf(Dataset<Row> input, EdgeSchema columns) {
        return lazily(input, input.schema(), (rows, positions) -> {
            RowTasks tasks = new RowTasks(columns, objective, positions, false);
            return solve(rows, tasks).map(tasks::unpack);
        });
    }

    private interface Solve {
        JavaRDD<InternalRow> of(JavaRDD<InternalRow> rows, Positions positions);
    }

    /** Asking a Dataset for its RDD runs the shuffles before it, so that waits for an action. */
    private Dataset<Row> lazily(Dataset<Row> input, StructType result, Solve solve) {
        org.apache.spark.sql.classic.SparkSession spark = input.queryExecution().sparkSession();
        return spark.internalCreateDataFrame(
                new DeferredRdd(spark.sparkContext(), () -> {
                    RDD<InternalRow> rows = input.queryExecution().toRdd();
                    return solve.of(rows.toJavaRDD(), order.apply(rows)).rdd();
                }),
                result,
                false);
    }

    private static <K> JavaRDD<InternalRow> solve(JavaRDD<InternalRow> rows, ForestTasks<K> tasks) {
        JavaRDD<PartialForest<K>> forests = rows.mapPartitionsWithIndex(
                (partition, edges) -> List.of(tasks.fold(partition, edges)).iterator(), false);
        while (forests.getNumPartitions() > 1) {
            forests = gather(forests)
                    .mapPartitions(parts -> List.of(tasks.merge(parts)).iterator());
        }
        return forests.flatMap(ForestTasks::rows);
    }

    private static JavaRDD<byte[]> solve(JavaRDD<InternalRow> rows, RowTasks tasks) {
        JavaRDD<byte[]> forests = rows.mapPartitionsWithIndex(tasks::fold, false);
        while (forests.getNumPartitions() > 1) {
            forests = gather(forests).mapPartitions(tasks::merge);
        }
        return forests;
    }

    /** A shuffle keeps each forest, so a lost task costs only its own work. */
    private static <T> JavaRDD<T> gather(JavaRDD<T> forests) {
        int groups = (forests.getNumPartitions() - 1) / FORESTS_PER_MERGE + 1;
        JavaPairRDD<Integer, T> numbered = forests.mapToPair(part -> new Tuple2<>(TaskContext.getPartitionId(), part));
        return numbered.partitionBy(new HashPartitioner(groups)).values();
    }
}
