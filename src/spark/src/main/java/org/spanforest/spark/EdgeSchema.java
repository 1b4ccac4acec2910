package org.spanforest.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.ByteType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.ShortType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/** The three columns of an edge: which types and values they may have, and the wide types in which tasks see them. */
record EdgeSchema(List<StructField> fields) implements Serializable {
    static final int SOURCE = 0;
    static final int TARGET = 1;
    static final int WEIGHT = 2;

    /** No value changes on its way there and back. A string with a collation is absent, since ids compare exactly. */
    private static final Map<DataType, DataType> WIDE_TYPES = Map.of(
            ByteType, LongType,
            ShortType, LongType,
            IntegerType, LongType,
            LongType, LongType,
            FloatType, DoubleType,
            DoubleType, DoubleType,
            StringType, StringType);

    static EdgeSchema of(StructType table, String source, String target, String weight) {
        EdgeSchema schema = new EdgeSchema(fieldsOf(table, source, target, weight));
        for (int end : List.of(SOURCE, TARGET)) {
            if (!schema.widensTo(end, LongType) && !schema.widensTo(end, StringType)) {
                throw schema.wrongType(end, "ids are integers, or strings without a collation");
            }
        }
        if (schema.hasTextIds() != schema.widensTo(TARGET, StringType)) {
            throw schema.wrongType(TARGET, "the ids of '" + source + "' are of the other kind");
        }
        if (!schema.hasExactWeights() && !schema.widensTo(WEIGHT, DoubleType)) {
            throw schema.wrongType(WEIGHT, "weights are integers or floats");
        }
        return schema;
    }

    /** Returns the three columns, whatever their types. */
    static List<StructField> fieldsOf(StructType table, String source, String target, String weight) {
        List<String> names = List.of(source, target, weight);
        if (names.stream().distinct().count() < names.size()) {
            throw new IllegalArgumentException("source, target and weight must be three columns, not " + names);
        }
        return names.stream().map(name -> field(table, name)).toList();
    }

    private static StructField field(StructType table, String name) {
        List<StructField> found = Arrays.stream(table.fields())
                .filter(field -> field.name().equals(name))
                .toList();
        if (found.size() != 1) {
            throw new IllegalArgumentException((found.isEmpty() ? "no column is" : "several columns are") + " called '"
                    + name + "'; the columns are " + Arrays.toString(table.fieldNames()));
        }
        return found.get(0);
    }

    /** Without the quotes, Spark would take a dot for a path into a struct. */
    static Column column(StructField field) {
        return col("`" + field.name().replace("`", "``") + "`");
    }

    boolean hasTextIds() {
        return widensTo(SOURCE, StringType);
    }

    boolean hasExactWeights() {
        return widensTo(WEIGHT, LongType);
    }

    Dataset<Row> widen(Dataset<Row> edges) {
        return select(edges, field -> WIDE_TYPES.getOrDefault(field.dataType(), field.dataType()));
    }

    Dataset<Row> narrow(Dataset<Row> forest) {
        return select(forest, StructField::dataType);
    }

    void refuseNulls(InternalRow row) {
        for (int column = SOURCE; column <= WEIGHT; column++) {
            if (row.isNullAt(column)) {
                throw wrongValue(column, "a null");
            }
        }
    }

    /** Decoding would make two different malformed ids one vertex. */
    String text(InternalRow row, int column) {
        UTF8String id = row.getUTF8String(column);
        if (!id.isValid()) {
            throw wrongValue(column, "an id that is not UTF-8");
        }
        return id.toString();
    }

    double floatWeight(InternalRow row) {
        double weight = row.getDouble(WEIGHT);
        if (Double.isNaN(weight)) {
            throw wrongValue(WEIGHT, "a NaN");
        }
        return weight;
    }

    private Dataset<Row> select(Dataset<Row> table, Function<StructField, DataType> type) {
        return table.select(fields.stream()
                .map(field -> column(field).cast(type.apply(field)).as(field.name()))
                .toArray(Column[]::new));
    }

    private boolean widensTo(int column, DataType type) {
        return type.equals(WIDE_TYPES.get(fields.get(column).dataType()));
    }

    private IllegalArgumentException wrongType(int column, String rule) {
        StructField field = fields.get(column);
        return new IllegalArgumentException("the column '" + field.name() + "' is of type "
                + field.dataType().simpleString() + ", but " + rule + "; cast it");
    }

    private IllegalArgumentException wrongValue(int column, String value) {
        return new IllegalArgumentException(
                "the column '" + fields.get(column).name() + "' holds " + value + "; drop or mend such rows");
    }
}
