package org.spanforest.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.input_file_name;

import java.net.URI;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Reads edges from CSV with a header, as the command line does. Spark's defaults would mend bad rows and bad bytes in
 * silence.
 */
final class CsvEdges {
    private static final String BLANKS = "[\\x00- ]*+";
    private static final String OPEN_QUOTE = "\"(?:[^\"]++|\"\")*+";
    private static final String WHOLE_FIELD = BLANKS + "(?:" + OPEN_QUOTE + "\"|(?!\"))[^,]*+,";
    private static final String ENDS_IN_QUOTES = "^(?:" + WHOLE_FIELD + ")*+" + BLANKS + OPEN_QUOTE + "\\z";
    private static final int CHARACTERS_SHOWN = 80;

    /** The command line too finds the decimal mark in this many rows. */
    private static final int SAMPLED_ROWS = 200;

    /** The options of the job that say what to read. {@code ties} and {@code decimalMark} may be null. */
    record Wishes(
            String source,
            String target,
            String weight,
            @Nullable String ties,
            boolean allColumns,
            Charset encoding,
            @Nullable String decimalMark) {}

    private CsvEdges() {}

    /** Takes a pass over the text for its quotes, and one for its types. */
    static Dataset<Row> read(
            SparkSession spark, List<String> paths, String firstFile, Wishes wishes, Consumer<String> notes) {
        refuseOpenQuotes(spark.read().option("recursiveFileLookup", true).text(paths.toArray(String[]::new)));
        Dataset<Row> bytes = readBytes(spark, paths);
        CsvCells.Text header = new CsvCells.Text(wishes.encoding().name());
        Dataset<Row> named = bytes.toDF(
                Arrays.stream(bytes.columns()).map(header::decodeName).toArray(String[]::new));
        List<Integer> ends = EdgeSchema.ordinalsOf(named, wishes.source(), wishes.target(), wishes.weight());
        int ties = wishes.ties() == null ? -1 : EdgeSchema.ordinalOf(named, wishes.ties());
        List<Integer> kept = IntStream.range(0, bytes.columns().length)
                .filter(column -> wishes.allColumns() || ends.contains(column) || column == ties)
                .boxed()
                .toList();
        List<String> sample =
                readBytes(spark, List.of(new Path(URI.create(firstFile)).toString())).takeAsList(SAMPLED_ROWS).stream()
                        .filter(row -> row.size() > ends.get(EdgeSchema.WEIGHT))
                        .map(row -> header.decodeName(Objects.toString(row.get(ends.get(EdgeSchema.WEIGHT)), "")))
                        .toList();
        CsvCells cells = new CsvCells(
                List.of(named.columns()), kept, ends, ties, wishes.encoding().name(), wishes.decimalMark(), sample);
        cells.weightText(notes);
        JavaRDD<Row> rows = bytes.javaRDD();
        int shapes = rows.mapPartitions(part -> List.of(cells.shapesOf(part)).iterator())
                .fold(0, (one, other) -> one | other);
        return spark.createDataFrame(rows.mapPartitions(part -> cells.convert(part, shapes)), cells.schema(shapes));
    }

    /** Returns every column as text, with a character for each byte. */
    private static Dataset<Row> readBytes(SparkSession spark, List<String> paths) {
        return spark.read()
                .option("recursiveFileLookup", true)
                .option("encoding", "ISO-8859-1")
                .option("header", true)
                .option("mode", "FAILFAST")
                // A row with too many or too few fields is noticed only if all of them are parsed.
                .option("columnPruning", false)
                // A file whose header differs from the first is then refused.
                .option("enforceSchema", false)
                .option("escape", "\"")
                .option("unescapedQuoteHandling", "RAISE_ERROR")
                .option("ignoreLeadingWhiteSpace", true)
                .option("ignoreTrailingWhiteSpace", true)
                .csv(paths.toArray(String[]::new));
    }

    /** Spark would close the quotes at the line's end, and take the rest of the field for another row. */
    private static void refuseOpenQuotes(Dataset<Row> lines) {
        Column line = col("value");
        List<Row> open = lines.where(line.contains("\"").and(line.rlike(ENDS_IN_QUOTES)))
                .select(input_file_name(), line.substr(1, CHARACTERS_SHOWN))
                .takeAsList(1);
        if (!open.isEmpty()) {
            throw new IllegalArgumentException(open.get(0).getString(0)
                    + ": a quoted field does not end on its line; close it, or convert the file to Parquet: "
                    + open.get(0).getString(1));
        }
    }
}
