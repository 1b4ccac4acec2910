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
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.RowOrdering;
import org.apache.spark.sql.catalyst.util.TypeUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * The columns of an edge: which types and values they may have, and the wide types in which tasks see them.
 *
 * @param ordinals where the table has the source, the target, the weight, and perhaps a column that breaks ties
 */
record EdgeSchema(StructType table, List<Integer> ordinals) implements Serializable {
    static final int SOURCE = 0;
    static final int TARGET = 1;
    static final int WEIGHT = 2;
    private static final int TIE_BREAKER = 3;

    /** No value changes on its way there and back. A string with a collation is absent, since ids compare exactly. */
    private static final Map<DataType, DataType> WIDE_TYPES = Map.of(
            ByteType, LongType,
            ShortType, LongType,
            IntegerType, LongType,
            LongType, LongType,
            FloatType, DoubleType,
            DoubleType, DoubleType,
            StringType, StringType);

    static EdgeSchema of(Dataset<Row> table, String source, String target, String weight) {
        EdgeSchema schema = new EdgeSchema(table.schema(), ordinalsOf(table, source, target, weight));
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

    /** Returns where the three columns are, whatever their types. */
    static List<Integer> ordinalsOf(Dataset<Row> table, String source, String target, String weight) {
        List<String> names = List.of(source, target, weight);
        List<Integer> ordinals =
                names.stream().map(name -> ordinalOf(table, name)).toList();
        if (ordinals.stream().distinct().count() < names.size()) {
            throw new IllegalArgumentException("source, target and weight must be three columns, not " + names);
        }
        return ordinals;
    }

    /** Follows Spark's rule for case. */
    static int ordinalOf(Dataset<Row> table, String name) {
        boolean exactly = Boolean.parseBoolean(table.sparkSession().conf().get("spark.sql.caseSensitive"));
        String[] names = table.columns();
        int[] found = IntStream.range(0, names.length)
                .filter(column -> exactly ? names[column].equals(name) : names[column].equalsIgnoreCase(name))
                .toArray();
        if (found.length != 1) {
            throw new IllegalArgumentException((found.length == 0 ? "no column is" : "several columns are")
                    + " called '" + name + "'; the columns are " + Arrays.toString(names)
                    + (Arrays.stream(found).anyMatch(column -> !names[column].equals(name))
                            ? "; rename one, or set spark.sql.caseSensitive"
                            : ""));
        }
        return found[0];
    }

    EdgeSchema withTieBreaker(Dataset<Row> edges, String name) {
        EdgeSchema schema = new EdgeSchema(
                table,
                List.of(ordinals.get(SOURCE), ordinals.get(TARGET), ordinals.get(WEIGHT), ordinalOf(edges, name)));
        if (!RowOrdering.isOrderable(schema.field(TIE_BREAKER).dataType())) {
            throw schema.wrongType(TIE_BREAKER, "a column that breaks ties must be one that can be sorted");
        }
        return schema;
    }

    boolean hasTieBreaker() {
        return ordinals.size() > TIE_BREAKER;
    }

    boolean hasTextIds() {
        return widensTo(SOURCE, StringType);
    }

    boolean hasExactWeights() {
        return widensTo(WEIGHT, LongType);
    }

    /**
     * Returns only these columns. They are found by their places, since their names need not differ from all the
     * others'.
     */
    Dataset<Row> select(Dataset<Row> edges) {
        return numbered(edges)
                .select(IntStream.range(0, ordinals.size())
                        .mapToObj(role ->
                                col("c" + ordinals.get(role)).as(field(role).name()))
                        .toArray(Column[]::new));
    }

    /** Returns the schema of what {@link #select} returns. */
    EdgeSchema selected() {
        return new EdgeSchema(
                new StructType(IntStream.range(0, ordinals.size())
                        .mapToObj(this::field)
                        .toArray(StructField[]::new)),
                IntStream.range(0, ordinals.size()).boxed().toList());
    }

    /** Returns the source, the target and the weight in their wide types. */
    Dataset<Row> widen(Dataset<Row> edges) {
        return cast(select(edges), field -> WIDE_TYPES.getOrDefault(field.dataType(), field.dataType()));
    }

    /** Returns the first three columns in the types of the input. */
    Dataset<Row> narrow(Dataset<Row> forest) {
        return cast(forest, StructField::dataType);
    }

    /** Checks a wide row. */
    void refuseNulls(InternalRow row) {
        for (int role = SOURCE; role <= WEIGHT; role++) {
            if (row.isNullAt(role)) {
                throw wrongValue(role, "a null");
            }
        }
    }

    /** Returns an id of a wide row. */
    String text(InternalRow row, int role) {
        return decode(row.getUTF8String(role), role);
    }

    /** Returns a cell of a row of the table itself, as a long, a double or a string. */
    Object value(InternalRow row, int role) {
        Object value = row.get(ordinals.get(role), field(role).dataType());
        if (value == null) {
            throw wrongValue(role, "a null");
        }
        if (value instanceof UTF8String text) {
            return decode(text, role);
        }
        if (value instanceof Double || value instanceof Float) {
            return notNaN(((Number) value).doubleValue());
        }
        return ((Number) value).longValue();
    }

    double notNaN(double weight) {
        if (Double.isNaN(weight)) {
            throw wrongValue(WEIGHT, "a NaN");
        }
        return weight;
    }

    /** Compares rows of the table itself by the column that breaks ties. */
    Comparator<InternalRow> tieOrder() {
        DataType type = field(TIE_BREAKER).dataType();
        int ordinal = ordinals.get(TIE_BREAKER);
        return Comparator.comparing(
                row -> row.get(ordinal, type), Comparator.nullsLast(TypeUtils.getInterpretedOrdering(type)));
    }

    /** Decoding would make two different malformed ids one vertex. */
    private String decode(UTF8String id, int role) {
        if (!id.isValid()) {
            throw wrongValue(role, "an id that is not UTF-8");
        }
        return id.toString();
    }

    private StructField field(int role) {
        return table.fields()[ordinals.get(role)];
    }

    private Dataset<Row> cast(Dataset<Row> selected, Function<StructField, DataType> type) {
        return numbered(selected)
                .select(IntStream.rangeClosed(SOURCE, WEIGHT)
                        .mapToObj(role -> col("c" + role)
                                .cast(type.apply(field(role)))
                                .as(field(role).name()))
                        .toArray(Column[]::new));
    }

    private static Dataset<Row> numbered(Dataset<Row> table) {
        return table.toDF(IntStream.range(0, table.schema().size())
                .mapToObj(column -> "c" + column)
                .toArray(String[]::new));
    }

    private boolean widensTo(int role, DataType type) {
        return type.equals(WIDE_TYPES.get(field(role).dataType()));
    }

    private IllegalArgumentException wrongType(int role, String rule) {
        return new IllegalArgumentException("the column '" + field(role).name() + "' is of type "
                + field(role).dataType().simpleString() + ", but " + rule + "; cast it");
    }

    private IllegalArgumentException wrongValue(int role, String value) {
        return new IllegalArgumentException(
                "the column '" + field(role).name() + "' holds " + value + "; drop or mend such rows");
    }
}
