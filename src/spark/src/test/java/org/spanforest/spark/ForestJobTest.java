package org.spanforest.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
            source,target,weight,note | 1,,3,x     | 'target' holds a null
            source,target,weight,note | 1,2,NaN,x  | 'weight' holds a NaN
            source,target,weight,note | 1,2,far,x  | 'far'
            weight,target,source,note | 1,2,3,x    | header
            """)
    void badCsvIsRefusedByItsCause(String header, String row, String cause) throws IOException {
        write("in/good.csv", "source,target,weight,note\n4,5,6,a note that makes this file the first\n");
        write("in/odd.csv", header + "\n" + row + "\n");

        assertThat(run("in", "out", "--format csv")).isOne();

        assertThat(printed.toString()).contains(cause).doesNotContain("\tat ");
        assertThat(folder.resolve("out/_SUCCESS")).doesNotExist();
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
