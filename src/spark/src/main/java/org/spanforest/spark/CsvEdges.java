package org.spanforest.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;

/** Reads edges from CSV with a header. Spark's defaults would mend bad rows in silence, and take 007 for 7. */
final class CsvEdges {
    private static final String BLANKS = "[\\x00- ]*+";
    private static final String OPEN_QUOTE = "\"(?:[^\"]++|\"\")*+";
    private static final String WHOLE_FIELD = BLANKS + "(?:" + OPEN_QUOTE + "\"|(?!\"))[^,]*+,";
    private static final String ENDS_IN_QUOTES = "^(?:" + WHOLE_FIELD + ")*+" + BLANKS + OPEN_QUOTE + "\\z";
    private static final int CHARACTERS_SHOWN = 80;

    private CsvEdges() {}

    /** Returns every column as text. */
    static Dataset<Row> read(DataFrameReader reader, String... paths) {
        refuseOpenQuotes(reader.text(paths));
        return reader.option("header", true)
                .option("mode", "FAILFAST")
                // A row with too many or too few fields is noticed only if all of them are parsed.
                .option("columnPruning", false)
                // A file whose header differs from the first is then refused.
                .option("enforceSchema", false)
                .option("escape", "\"")
                .option("unescapedQuoteHandling", "RAISE_ERROR")
                .option("ignoreLeadingWhiteSpace", true)
                .option("ignoreTrailingWhiteSpace", true)
                .csv(paths);
    }

    /** Takes a pass over the text to find the types. Ids are integers only if each prints as it was written. */
    static Dataset<Row> withTypes(Dataset<Row> text, String source, String target, String weight) {
        List<Column> columns = EdgeSchema.fieldsOf(text.schema(), source, target, weight).stream()
                .map(EdgeSchema::column)
                .toList();
        Column sources = columns.get(EdgeSchema.SOURCE);
        Column targets = columns.get(EdgeSchema.TARGET);
        Column weights = columns.get(EdgeSchema.WEIGHT);
        Row others = text.agg(
                        count_if(not(isPlainInteger(sources).and(isPlainInteger(targets)))),
                        count_if(weights.try_cast(LongType).isNull()))
                .first();
        DataType ids = others.getLong(0) == 0 ? LongType : StringType;
        return text.select(
                sources.cast(ids).as(source),
                targets.cast(ids).as(target),
                weights.cast(others.getLong(1) == 0 ? LongType : DoubleType).as(weight));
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

    private static Column isPlainInteger(Column text) {
        return text.try_cast(LongType).cast(StringType).eqNullSafe(text);
    }
}
