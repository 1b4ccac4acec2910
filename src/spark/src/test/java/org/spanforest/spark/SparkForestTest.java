package org.spanforest.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkForestTest {
    private static final int MERGE = SparkForest.FORESTS_PER_MERGE;
    private static final AtomicInteger FAILURES = new AtomicInteger();

    private static final AtomicLong DRAWS = new AtomicLong();
    private static SparkSession spark;

    @BeforeAll
    static void start() {
        // Each task has two tries. ForestJobTest runs on Java serialisation.
        spark = SparkSession.builder()
                .master("local[2,2]")
                .config("spark.ui.enabled", false)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, MERGE, MERGE + 1, MERGE * MERGE + 1})
    void treeOfAnyDepthGivesKruskalsRowsDespiteTiesAndEmptyPartitions(int partitions) {
        assertBothForestsAreKruskals(randomEdges(partitions));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            tinyint(a % 100)    | smallint(b)         | int(w)
            a * -9007199254741  | b * -9007199254741  | 9223372036854775807 - w
            repeat('é', a % 3) | concat('é', b)      | float(w / 10)
            concat('0', a)      | string(b)           | if(w = 0, double('-Infinity'), -w / 3)
            """)
    void everyTypeComesBackUnchanged(String source, String target, String weight) {
        assertBothForestsAreKruskals(randomEdges(5).selectExpr(source + " a", target + " b", weight + " w"));
    }

    @Test
    void partitionOfManyBatchesGivesTheKnownPath() {
        // Only the last rows are light, and they form a path.
        Dataset<Row> edges = spark.range(0, 6_000_000, 1, 2)
                .selectExpr("id % 1000 a", "if(id < 5999000, hash(id) & 511, id % 1000 + 1) b", "-id w");

        assertThat(SparkForest.minimum(edges, "a", "b", "w").collectAsList())
                .isEqualTo(edges.where("w <= -5999000").collectAsList());
    }

    @Test
    void taskThatFailsOnceChangesNothing() {
        Dataset<Row> edges = randomEdges(5);
        Dataset<Row> failing = edges.filter((FilterFunction<Row>) row -> {
            TaskContext task = TaskContext.get();
            if (task.partitionId() == 2 && task.attemptNumber() == 0 && row.getLong(2) == 7) {
                throw new IllegalStateException("failure " + FAILURES.incrementAndGet());
            }
            return true;
        });

        assertThat(SparkForest.minimum(failing, "a", "b", "w").collectAsList())
                .isEqualTo(kruskal(edges.collectAsList(), 1));
        assertThat(FAILURES).hasValue(1);
    }

    /** Every reading has other weights, and the task that fails has used some of its own by then. */
    @Test
    void rowsOfAnInputThatNeverRepeatsAreOneForest() {
        Dataset<Row> edges = spark.range(0, 300_000, 1, 3)
                .map(
                        (MapFunction<Long, Row>) id -> {
                            if (id == 199_999 && TaskContext.get().attemptNumber() == 0) {
                                throw new IllegalStateException("failure");
                            }
                            long end = DRAWS.incrementAndGet() % 100;
                            return RowFactory.create(end, (end + 1) % 100, DRAWS.incrementAndGet() % 3, "from " + end);
                        },
                        Encoders.row(StructType.fromDDL("a long, b long, w long, note string")));

        List<Row> rows = SparkForest.of(edges, "a", "b", "w").rows().collectAsList();

        assertThat(rows)
                .isNotEmpty()
                .isEqualTo(kruskal(rows, 1))
                .allMatch(row -> row.getString(3).equals("from " + row.getLong(0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-id", "timestamp_seconds(-id)", "if(id % 2 = 0, null, string(id))"})
    void columnBreaksTiesInAnyPartitioning(String ties) {
        Dataset<Row> edges =
                spark.range(0, 900, 1, 3).selectExpr("hash(id) % 50 a", "hash(-id) % 50 b", "id % 2 w", ties + " t");
        List<Row> expected = kruskal(
                edges.selectExpr("*", "monotonically_increasing_id() n")
                        .orderBy(col("t").asc_nulls_last(), col("n"))
                        .drop("n")
                        .collectAsList(),
                1);

        assertThat(SparkForest.of(edges, "a", "b", "w")
                        .withTieBreaker("t")
                        .rows()
                        .collectAsList())
                .isEqualTo(expected);
        assertThat(SparkForest.of(edges, "a", "b", "w")
                        .withTieBreaker("t")
                        .edges()
                        .collectAsList())
                .isEqualTo(expected.stream()
                        .map(row -> RowFactory.create(row.get(0), row.get(1), row.get(2)))
                        .toList());
    }

    @Test
    void everyVertexGetsTheLeastIdOfItsComponent() {
        Dataset<Row> edges = spark.sql(
                        "select * from values ('c', 'b', 1), ('z', 'z', 1), ('d', 'c', 2), ('z', 'z', 0) t(a, b, w)")
                .repartition(9);

        assertThat(SparkForest.of(edges, "a", "b", "w").components().collectAsList())
                .map(row -> row.mkString(" "))
                .containsExactlyInAnyOrder("b b", "c b", "d b", "z z");
    }

    @Test
    void nothingRunsBeforeAnAction() {
        long before = DRAWS.get();
        Dataset<Row> edges = randomEdges(2)
                .filter((FilterFunction<Row>) row -> DRAWS.incrementAndGet() > 0)
                .repartition(3);

        Dataset<Row> forest = SparkForest.minimum(edges, "a", "b", "w");
        forest.queryExecution().executedPlan();

        assertThat(DRAWS).hasValue(before);
        assertThat(forest.count()).isPositive();
        assertThat(DRAWS).hasValue(before + 1000);
    }

    @Test
    void caseMattersIfSparkSaysSo() {
        SparkSession strict = spark.newSession();
        strict.conf().set("spark.sql.caseSensitive", true);

        assertThat(SparkForest.minimum(strict.sql("select 1 a, 2 b, 3 w, 4 W"), "a", "b", "W")
                        .collectAsList())
                .containsExactly(RowFactory.create(1, 2, 4));
    }

    @Test
    void noEdgesAndOnlyLoopsGiveAnEmptyForest() {
        for (String condition : List.of("false", "a > 1000", "a = b")) {
            assertThat(SparkForest.minimum(randomEdges(3).where(condition), "a", "b", "w")
                            .count())
                    .isZero();
        }
    }

    @Test
    void namesAreTakenLiterallyAndOtherColumnsLeftOut() {
        Dataset<Row> edges = spark.sql("select 5 `w``kg`, null other, 2 `to id`, 1 `from.id`");

        Dataset<Row> forest = SparkForest.minimum(edges, "from.id", "to id", "w`kg");

        assertThat(forest.columns()).containsExactly("from.id", "to id", "w`kg");
        assertThat(forest.collectAsList()).containsExactly(RowFactory.create(1, 2, 5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 a, 2 b, 3 v                          | no column is called 'w'; the columns are [a, b, v]
            1 a, 2 b, 3 w, 4 W                     | rename one, or set spark.sql.caseSensitive
            1 a, 2 b, 3 w, 4 w                     | several columns are called 'w'
            1d a, 2d b, 3 w                        | 'a' is of type double, but ids are integers
            1 a, '2' b, 3 w                        | 'b' is of type string, but the ids of 'a' are of the other kind
            'x' a, 'X' collate utf8_lcase b, 3 w   | strings without a collation
            1 a, 2 b, 3.5 w                        | 'w' is of type decimal(2,1), but weights are integers or floats
            1 a, 2 b, '3' w                        | 'w' is of type string
            """)
    void wrongColumnIsRefusedAtOnce(String columns, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkForest.minimum(spark.sql("select " + columns), "a", "b", "w"))
                .withMessageContaining(message);
    }

    @Test
    void oneColumnCannotServeTwice() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkForest.minimum(randomEdges(1), "a", "a", "w"))
                .withMessageContaining("three columns");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            int(null) a, 2 b, 3 w          | 'a' holds a null
            'x' a, string(null) b, 3 w     | 'b' holds a null
            1 a, 1 b, double(null) w       | 'w' holds a null
            1 a, 1 b, float('NaN') w       | 'w' holds a NaN
            'x' a, string(x'ff') b, 3 w    | 'b' holds an id that is not UTF-8
            """)
    void wrongValueIsRefusedByItsColumn(String columns, String message) {
        Dataset<Row> forest = SparkForest.minimum(spark.sql("select " + columns), "a", "b", "w");

        assertThatThrownBy(forest::count).rootCause().hasMessageContaining(message);
    }

    /** The tests' JVM ends at any OutOfMemoryError, as an executor on YARN does. */
    @ParameterizedTest
    @CsvSource({
        "100000000, 1, id, false",
        "100000000, 2, 'repeat(string(id), 9)', false",
        "4000000, 8, id, false",
        "100000000, 2, id, true"
    })
    void forestBeyondTheHeapSaysSoAndLeavesTheExecutorAlive(long edges, int partitions, String id, boolean rows) {
        SparkForest path = SparkForest.of(
                spark.range(0, edges, 1, partitions).selectExpr(id + " a", id.replace("id", "id + 1") + " b", "1 w"),
                "a",
                "b",
                "w");

        assertThatThrownBy(() -> (rows ? path.rows() : path.edges()).count())
                .rootCause()
                .hasMessageContainingAll("one forest must fit an executor", "needs over", "spark.executor.memory")
                .hasMessageNotContaining("-Xmx");
        assertBothForestsAreKruskals(randomEdges(2));
    }

    /** Every third partition is empty. There are few weights, so nearly every choice is a tie. */
    private static Dataset<Row> randomEdges(int partitions) {
        Random random = new Random(partitions);
        List<ArrayList<Row>> parts = new ArrayList<>();
        for (int partition = 0; partition < partitions; partition++) {
            parts.add(new ArrayList<>());
            for (int row = 0; partition % 3 != 1 && row < 2000 / partitions; row++) {
                parts.get(partition)
                        .add(RowFactory.create(random.nextLong(500), random.nextLong(500), random.nextLong(8)));
            }
        }
        return spark.createDataFrame(
                JavaSparkContext.fromSparkContext(spark.sparkContext())
                        .parallelize(parts, partitions)
                        .flatMap(List::iterator),
                StructType.fromDDL("a long, b long, w long"));
    }

    private static void assertBothForestsAreKruskals(Dataset<Row> edges) {
        List<Row> rows = edges.collectAsList();
        Dataset<Row> minimum = SparkForest.minimum(edges, "a", "b", "w");

        assertThat(minimum.dtypes()).isEqualTo(edges.dtypes());
        assertThat(minimum.collectAsList()).isNotEmpty().isEqualTo(kruskal(rows, 1));
        assertThat(SparkForest.maximum(edges, "a", "b", "w").collectAsList()).isEqualTo(kruskal(rows, -1));
        Dataset<Row> whole = edges.selectExpr("*", "monotonically_increasing_id() id", "map('k', array(a)) id");
        assertThat(SparkForest.of(whole, "A", "b", "w").withMaximum(true).rows().collectAsList())
                .isEqualTo(kruskal(whole.collectAsList(), -1));
    }

    private static List<Row> kruskal(List<Row> rows, int sign) {
        Comparator<Integer> byWeight = Comparator.comparing(row -> rows.get(row).<Comparable<Object>>getAs(2));
        Map<String, String> parents = new HashMap<>();
        List<Integer> chosen = new ArrayList<>();
        for (int row : IntStream.range(0, rows.size())
                .boxed()
                .sorted(sign > 0 ? byWeight : byWeight.reversed())
                .toList()) {
            String source = root(parents, rows.get(row).get(0).toString());
            String target = root(parents, rows.get(row).get(1).toString());
            if (!source.equals(target)) {
                parents.put(source, target);
                chosen.add(row);
            }
        }
        return chosen.stream().sorted().map(rows::get).toList();
    }

    private static String root(Map<String, String> parents, String id) {
        return parents.containsKey(id) ? root(parents, parents.get(id)) : id;
    }
}
