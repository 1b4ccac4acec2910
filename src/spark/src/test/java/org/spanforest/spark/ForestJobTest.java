package org.spanforest.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ForestJobTest {
    private static final String HEADER = "source,target,weight\n";

    @TempDir
    Path folder;

    private final StringWriter printed = new StringWriter();

    @BeforeAll
    static void setWhatSparkSubmitWould() {
        System.setProperty("spark.master", "local[2]");
        System.setProperty("spark.ui.enabled", "false");
    }

    @Test
    void csvBecomesParquetWhichIsReadInTurn() throws IOException {
        write("in/one.csv", "km,from,to\n1,1,2\n5,2,3\n");
        write("in/deeper/two.csv", "km,from,to\n9007199254740993, 3, 1\n");
        String columns = "--source from --target to --weight km";

        assertThat(run("in", "most", "--format csv --maximum " + columns)).isZero();
        assertThat(run("most", "again", columns)).isZero();

        assertThat(printed.toString()).contains("columns  from (bigint), to (bigint), km (bigint)", "2 edges");
        assertThat(rowsOf("again")).containsExactlyInAnyOrder("2 3 5", "3 1 9007199254740993");
    }

    @Test
    void idsThatAreNotAllPlainIntegersStayText() throws IOException {
        write("in", HEADER + "007,7,0.5\n#8,7,2\n\"a,\"\"b\\\",7,1e1\n");

        assertThat(run("in", "out", "--format csv")).as(printed.toString()).isZero();

        assertThat(printed.toString()).contains("source (string), target (string), weight (double)");
        assertThat(rowsOf("out")).containsExactly("007 7 0.5", "#8 7 2.0", "a,\"b\\ 7 10.0");
    }

    @Test
    void leadingZerosAloneMakeIdsText() throws IOException {
        write("in", HEADER + "7,007,1\n");

        assertThat(run("in", "out", "--format csv")).isZero();

        assertThat(rowsOf("out")).containsExactly("7 007 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            source,target,weight,note | 1,2,3,5,x  | 1,2,3,5,x
            source,target,weight,note | 1,2,3      | Malformed
            source,target,weight,note | 1,,3,x     | odd.csv: the id in 'target' is missing
            source,target,weight,note | 1,2,NaN,x  | missing or NaN
            source,target,weight,note | 1,2,far,x  | 'far'
            weight,target,source,note | 1,2,3,x    | header
            """)
    void badCsvIsRefusedByItsCause(String header, String row, String cause) throws IOException {
        write("in/good.csv", "source,target,weight,note\n4,5,6,a note that makes this file the first\n");
        write("in/odd.csv", header + "\n" + row + "\n");

        assertThat(run("in", "out", "--format csv")).isOne();

        assertThat(printed.toString()).contains(cause).doesNotContain("\tat ");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void secondLineOfAQuotedFieldIsNotTakenForARow() throws IOException {
        write("in/good.csv", "source,target,weight,note\n4,5,6,x\n");
        write("in/odd.csv", "source,target,weight,note\n1,2,3, \"a \"\"note\"\", and\n7,8,9,more\"\n");

        assertThat(run("in", "out", "--format csv")).as(printed.toString()).isOne();

        assertThat(printed.toString()).contains("odd.csv", "a quoted field does not end on its line", "1,2,3, \"a");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void quotesThatEndOnTheirLineOrOpenNoFieldAreRead() throws IOException {
        String longId = "x\"\"".repeat(20_000);
        write("in", HEADER + "\"a,\",b,1\n5\" pipe, \"c\"\"\" ,2\n\"" + longId + "\",b,\"3\"\n");

        assertThat(run("in", "out", "--format csv")).as(printed.toString()).isZero();

        assertThat(rowsOf("out")).containsExactly("a, b 1", "5\" pipe c\" 2", "x\"".repeat(20_000) + " b 3");
    }

    static Stream<String> sharedCases() throws IOException {
        return Files.readAllLines(Path.of("../../src/test/resources/shared-csv.txt")).stream()
                .filter(line -> !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("sharedCases")
    void csvGetsTheAnswerOfTheCommandLine(String line) throws IOException {
        String[] parts = line.split(" ==> ", -1);
        write("in", HEADER + parts[0].replace('|', '\n') + "\n");
        boolean isRefused = parts[1].startsWith("refused ");

        assertThat(run("in", "out", "--format csv")).as(printed.toString()).isEqualTo(isRefused ? 1 : 0);
        if (isRefused) {
            assertThat(printed.toString()).contains(parts[1].substring("refused ".length()));
        } else {
            List<String> weights = rowsOf("out").stream()
                    .map(row -> row.substring(row.lastIndexOf(' ') + 1))
                    .toList();
            String total = weights.size() == 1
                    ? weights.get(0)
                    : weights.stream()
                            .map(BigDecimal::new)
                            .reduce(BigDecimal.ZERO, BigDecimal::add)
                            .stripTrailingZeros()
                            .toPlainString();
            assertThat(weights.size() + " " + total).isEqualTo(parts[1]);
        }
    }

    @Test
    void bytesThatAreNotUtf8AreRefusedWhereTheyMatterOrDecodedAsAsked() throws IOException {
        Charset legacy = Charset.forName("windows-1252");
        Files.writeString(
                folder.resolve("names.csv"),
                "source,target,L\u00e4nge\nM\u00fcller,\u20ac,1\nM\u00f6ller,\u20ac,2\n",
                legacy);
        Files.writeString(folder.resolve("notes.csv"), "source,target,weight,note\n1,2,3,gr\u00fcn\n", legacy);
        write("marked.csv", "\ufeffsource,target,L\u00e4nge\n1,2,3\n");

        assertThat(run("names.csv", "out", "--format csv --weight L\u00e4nge --encoding windows-1252"))
                .as(printed.toString())
                .isZero();
        assertThat(rowsOf("out")).containsExactly("M\u00fcller \u20ac 1", "M\u00f6ller \u20ac 2");
        assertThat(run("marked.csv", "marked", "--format csv --weight l\u00e4nge"))
                .as(printed.toString())
                .isZero();
        assertThat(run("notes.csv", "edges", "--format csv")).isZero();
        assertThat(run("notes.csv", "rows", "--format csv --rows")).isOne();
        assertThat(printed.toString()).contains("notes.csv: 'gr", "is not UTF-8; give --encoding");
        assertThat(run("notes.csv", "rows", "--format csv --encoding UTF-16")).isEqualTo(2);
    }

    /** The first file is the smallest, so Spark reads it last, and the second is read in several parts. */
    @Test
    void tiesFollowTheFilesOrAColumn() throws IOException {
        String header = "source,target,weight,rank\n";
        write("in/a b.csv", header + "2,1,5,10\n");
        write("in/c.csv", header + "7,7,5,1\n".repeat(40) + "3,2,5,10\n" + "1,2,5,11\n".repeat(40) + "2,3,5,9\n");
        System.setProperty("spark.sql.files.maxPartitionBytes", "200");
        try {
            assertThat(run("in", "edges", "--format csv"))
                    .as(printed.toString())
                    .isZero();
            assertThat(run("in", "rows", "--format csv --rows --ties rank"))
                    .as(printed.toString())
                    .isZero();
        } finally {
            System.clearProperty("spark.sql.files.maxPartitionBytes");
        }
        assertThat(run("in/c.csv", "given", folder.resolve("in/a*") + " --format csv --rows"))
                .as(printed.toString())
                .isZero();
        assertThat(run("in", "components", "--format csv --components")).isZero();

        assertThat(rowsOf("edges")).containsExactly("2 1 5", "3 2 5");
        assertThat(rowsOf("rows")).containsExactly("2 3 5 9", "2 1 5 10");
        assertThat(rowsOf("given")).containsExactly("3 2 5 10", "1 2 5 11");
        assertThat(rowsOf("components")).containsExactlyInAnyOrder("1 1", "2 1", "3 1", "7 7");
    }

    @Test
    void partitionedParquetHasItsFoldersColumnsAndAFailedJobLeavesNothing() throws IOException {
        withSpark(spark -> {
            spark.sql("select * from values ('007', 'x', 1), ('7', 'x', 1), ('x', '7', 1)"
                            + " edges(source, target, weight)")
                    .write()
                    .partitionBy("source")
                    .parquet(folder.resolve("text").toString());
            spark.sql("select 1 source, 2 target, int(null) weight")
                    .write()
                    .partitionBy("source")
                    .parquet(folder.resolve("null").toString());
        });

        assertThat(run("null", "out", "--maximum")).isOne();
        assertThat(printed.toString()).contains("'weight' holds a null");
        assertThat(run("text", "out", "--rows")).as(printed.toString()).isZero();
        assertThat(rowsOf("out")).containsExactly("x 1 007", "x 1 7");
    }

    @Test
    void outputThatExistsIsKept() throws IOException {
        write("in", HEADER + "1,2,3\n");
        write("out/precious", "mine");

        assertThat(run("in", "out", "--format csv")).isOne();

        assertThat(printed.toString()).contains("already exists");
        assertThat(folder.resolve("out/precious")).hasContent("mine");
    }

    @Test
    void helpAndWrongArgumentsShowTheUsage() {
        assertThat(run("in", "out", "--help")).isZero();
        assertThat(printed.toString()).contains("Usage:", "Default: weight");
        assertThat(run("in", "out", "--format json")).isEqualTo(2);
    }

    private static void withSpark(Consumer<SparkSession> action) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        try {
            action.accept(spark);
        } finally {
            spark.stop();
        }
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private int run(String input, String output, String options) {
        String[] arguments = Stream.concat(
                        Stream.of(
                                folder.resolve(input).toString(),
                                "-o",
                                folder.resolve(output).toString()),
                        Stream.of(options.split(" ")))
                .toArray(String[]::new);
        PrintWriter both = new PrintWriter(printed, true);
        return ForestJob.run(arguments, both, both);
    }

    private List<String> rowsOf(String output) throws IOException {
        try (SparkSession spark = SparkSession.builder().getOrCreate()) {
            List<Row> rows =
                    spark.read().parquet(folder.resolve(output).toString()).collectAsList();
            return rows.stream().map(row -> row.mkString(" ")).toList();
        }
    }
}
