package org.spanforest.spark;

import java.net.URI;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Reads Parquet from folders with all their subfolders, and with the columns that folders such as {@code src=7} stand
 * for.
 */
final class ParquetEdges {
    private ParquetEdges() {}

    /**
     * Spark either looks into all subfolders, or takes columns from their names. The latter is used if it finds the
     * same files.
     */
    static Dataset<Row> read(SparkSession spark, List<String> inputs, String source, String target) {
        String[] paths = inputs.toArray(String[]::new);
        Dataset<Row> plain = spark.read().option("recursiveFileLookup", true).parquet(paths);
        Set<String> stored = Arrays.stream(plain.columns())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        Set<String> folders = Arrays.stream(plain.inputFiles())
                .flatMap(file -> Arrays.stream(URI.create(file).getPath().split("/", -1)))
                .filter(name -> name.contains("="))
                .map(name -> name.substring(0, name.indexOf('=')).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        // A folder's name would replace the values of a stored column.
        if (folders.isEmpty() || !Collections.disjoint(folders, stored)) {
            return plain;
        }
        try {
            Dataset<Row> found = spark.read().parquet(paths);
            return found.inputFiles().length < plain.inputFiles().length
                    ? plain
                    : spark.read()
                            .schema(withIdTypes(found.schema(), plain.schema(), source, target))
                            .parquet(paths);
        } catch (Exception conflicting) { // Scala throws checked exceptions without declaring them.
            return plain;
        }
    }

    /**
     * Spark would take the folders of 007 and of 7 for one number. So an id from a folder gets the type of the other
     * end, or is text.
     */
    private static StructType withIdTypes(StructType found, StructType stored, String source, String target) {
        List<String> own = List.of(stored.fieldNames());
        Predicate<StructField> isId =
                field -> field.name().equalsIgnoreCase(source) || field.name().equalsIgnoreCase(target);
        boolean areNumbers = Arrays.stream(stored.fields())
                .anyMatch(field -> isId.test(field) && !field.dataType().equals(DataTypes.StringType));
        return new StructType(Arrays.stream(found.fields())
                .map(field -> isId.test(field) && !own.contains(field.name())
                        ? DataTypes.createStructField(
                                field.name(), areNumbers ? DataTypes.LongType : DataTypes.StringType, true)
                        : field)
                .toArray(StructField[]::new));
    }
}
