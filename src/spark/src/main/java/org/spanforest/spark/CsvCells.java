package org.spanforest.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.text.Escapes;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Turns the cells of CSV into ids and weights, by the command line's own code. A first pass gathers their
 * <i>shapes</i>, as bits, which decide the columns' types.
 *
 * @param kept the columns that the result has
 * @param edge the columns of the source, the target and the weight
 * @param ties the column that breaks ties, or -1
 * @param sample the first weights, which show the decimal mark
 */
record CsvCells(
        List<String> names,
        List<Integer> kept,
        List<Integer> edge,
        int ties,
        String encoding,
        @Nullable String decimalMark,
        List<String> sample)
        implements Serializable {
    private static final int TEXT_ID = 1;
    private static final int PLAIN_ID = 1 << 1;
    private static final int POINT_ZERO_ID = 1 << 2;
    private static final int OTHERWISE_SPELLED_ID = 1 << 3;

    // These are the shapes of the weights. Those of the column that breaks ties follow them.
    private static final int FRACTION = 1 << 4;
    private static final int SPELLED_WHOLE = 1 << 5;
    private static final int BEYOND_DOUBLES = 1 << 6;
    private static final int NO_NUMBER = 1 << 7;
    private static final int TIES_SHIFT = 4;

    /** Decodes cells that have a character for each byte. Not thread-safe. */
    static final class Text {
        private final Charset charset;
        private final CharsetDecoder decoder;

        Text(String encoding) {
            charset = Charset.forName(encoding);
            decoder = charset.newDecoder();
        }

        /** Replaces bad bytes, which do no harm in a name or a sample. */
        String decodeName(String bytes) {
            return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), charset);
        }

        @Nullable
        String decode(@Nullable String bytes) {
            try {
                return bytes == null || bytes.chars().allMatch(next -> next < 0x80)
                        ? bytes
                        : decoder.decode(ByteBuffer.wrap(bytes.getBytes(StandardCharsets.ISO_8859_1)))
                                .toString();
            } catch (CharacterCodingException bad) {
                throw fault(Escapes.excerpt(decodeName(Objects.requireNonNull(bytes))) + " is not " + charset
                        + "; give --encoding, such as --encoding windows-1252");
            }
        }
    }

    /** Returns a reader of weights, and tells what it has found or guessed of their decimal mark. */
    WeightText weightText(Consumer<String> notes) {
        WeightText weights = new WeightText(decimalMark);
        Findings findings = new Findings(ReadOptions.DEFAULTS.with(ReadOptions.Mode.NAMES_FLAGS));
        weights.adoptMark(sample, ',', findings);
        findings.notes().forEach(notes);
        return weights;
    }

    int shapesOf(Iterator<Row> rows) {
        Text text = new Text(encoding);
        WeightText numbers = weightText(note -> {});
        int shapes = 0;
        while (rows.hasNext()) {
            Row row = rows.next();
            for (int column : kept) {
                String cell = text.decode(row.getString(column));
                if (isId(column)) {
                    shapes |= shapeOfId(cell, column);
                } else if (column == edge.get(EdgeSchema.WEIGHT)) {
                    shapes |= shapeOfWeight(Objects.toString(cell, ""), numbers);
                } else if (column == ties && cell != null) {
                    shapes |= shapeOfTie(cell, numbers) << TIES_SHIFT;
                }
            }
        }
        return shapes;
    }

    StructType schema(int shapes) {
        return new StructType(kept.stream()
                .map(column -> DataTypes.createStructField(names.get(column), typeOf(column, shapes), true))
                .toArray(StructField[]::new));
    }

    /**
     * Each row is converted when it is asked for, and no earlier, since its position comes from the file that is being
     * read.
     */
    Iterator<Row> convert(Iterator<Row> rows, int shapes) {
        Text text = new Text(encoding);
        WeightText numbers = weightText(note -> {});
        List<DataType> types =
                kept.stream().map(column -> typeOf(column, shapes)).toList();
        // An id keeps its spelling unless the same one could have another.
        boolean respells =
                (shapes & OTHERWISE_SPELLED_ID) != 0 || ((shapes & PLAIN_ID) != 0 && (shapes & POINT_ZERO_ID) != 0);
        return CollectionConverters.asJava(CollectionConverters.asScala(rows).map(row -> {
            Object[] values = new Object[kept.size()];
            for (int index = 0; index < values.length; index++) {
                String cell = text.decode(row.getString(kept.get(index)));
                values[index] = cell == null
                        ? null
                        : isId(kept.get(index))
                                ? id(cell, types.get(index), respells)
                                : value(cell, types.get(index), numbers);
            }
            return RowFactory.create(values);
        }));
    }

    private boolean isId(int column) {
        return column == edge.get(EdgeSchema.SOURCE) || column == edge.get(EdgeSchema.TARGET);
    }

    /** Whole numbers that are written as 2.0 stay doubles, unless those would round them. */
    private DataType typeOf(int column, int shapes) {
        if (isId(column)) {
            return (shapes & (TEXT_ID | POINT_ZERO_ID | OTHERWISE_SPELLED_ID)) == 0
                    ? DataTypes.LongType
                    : DataTypes.StringType;
        }
        int own = column == edge.get(EdgeSchema.WEIGHT) ? shapes : column == ties ? shapes >> TIES_SHIFT : NO_NUMBER;
        if ((own & NO_NUMBER) != 0) {
            return DataTypes.StringType;
        }
        return (own & FRACTION) != 0 || (own & (SPELLED_WHOLE | BEYOND_DOUBLES)) == SPELLED_WHOLE
                ? DataTypes.DoubleType
                : DataTypes.LongType;
    }

    private int shapeOfId(@Nullable String cell, int column) {
        if (cell == null) {
            throw fault("the id in " + Escapes.excerpt(names.get(column)) + " is missing");
        }
        OptionalLong number = IntegerIds.valueOf(cell);
        if (number.isEmpty()) {
            return TEXT_ID;
        }
        return cell.indexOf('.') < 0
                ? PLAIN_ID
                : cell.equals(number.getAsLong() + ".0") ? POINT_ZERO_ID : OTHERWISE_SPELLED_ID;
    }

    private static int shapeOfWeight(String cell, WeightText numbers) {
        try {
            if (numbers.parse(cell)) {
                return shapeOfNumber(cell, numbers);
            }
        } catch (BadInput bad) {
            throw fault(String.valueOf(bad.getMessage()));
        }
        throw fault("a weight is missing or NaN; drop or mend such rows");
    }

    private static int shapeOfTie(String cell, WeightText numbers) {
        try {
            return numbers.parse(cell) ? shapeOfNumber(cell, numbers) : 0;
        } catch (BadInput word) {
            return NO_NUMBER;
        }
    }

    private static int shapeOfNumber(String cell, WeightText parsed) {
        if (!parsed.isExact()) {
            return FRACTION;
        }
        boolean isPlain = cell.chars().allMatch(next -> Character.isDigit(next) || next == '-' || next == '+');
        return (isPlain ? 0 : SPELLED_WHOLE) | (Math.abs((double) parsed.value()) >= 0x1p53 ? BEYOND_DOUBLES : 0);
    }

    private static Object id(String cell, DataType type, boolean respells) {
        if (type.equals(DataTypes.LongType)) {
            return Long.parseLong(cell);
        }
        OptionalLong number = respells ? IntegerIds.valueOf(cell) : OptionalLong.empty();
        return number.isPresent() ? Long.toString(number.getAsLong()) : cell;
    }

    private static @Nullable Object value(String cell, DataType type, WeightText numbers) {
        if (type.equals(DataTypes.StringType)) {
            return cell;
        }
        if (!numbers.parse(cell)) {
            return null;
        }
        if (type.equals(DataTypes.LongType) && numbers.isExact()) {
            return numbers.value();
        }
        return EdgeColumns.box(numbers.value(), numbers.isExact()).doubleValue();
    }

    private static IllegalArgumentException fault(String reason) {
        return new IllegalArgumentException(InputFileBlockHolder.getInputFilePath() + ": " + reason);
    }
}
