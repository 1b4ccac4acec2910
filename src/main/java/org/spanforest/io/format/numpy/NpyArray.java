package org.spanforest.io.format.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.bytes.DecodedInput;
import org.spanforest.io.table.DistancesFile;
import org.spanforest.memory.Heap;
import org.spanforest.memory.HeapShortage;
import org.spanforest.text.Escapes;

/**
 * An array of one or two dimensions in NumPy's {@code .npy} format, versions 1 to 3, whose values are still to be read.
 * They go straight to where they will stay, since they may fill most of the heap.
 */
record NpyArray(
        int rows,
        int columns,
        boolean isFlat,
        boolean byColumn,
        String type,
        ByteOrder order,
        DecodedInput input,
        DistancesFile file) {
    private static final Pattern TYPE = Pattern.compile("'descr'\\s*:\\s*'([<>|])(f[248]|[iu][1248]|b1)'");
    private static final Pattern SHAPE =
            Pattern.compile("'shape'\\s*+:\\s*+\\(\\s*+(\\d{1,9})L?\\s*+,\\s*+(?:(\\d{1,9})L?\\s*+,?\\s*+)?\\)");
    private static final Pattern BY_COLUMN = Pattern.compile("'fortran_order'\\s*+:\\s*+True");
    private static final String CUT_OFF = "the NumPy array is cut off";
    private static final int MAGIC = 6;
    private static final int CHUNK = 1 << 13;

    static NpyArray open(DecodedInput input, DistancesFile file) throws IOException {
        InputStream in = input.stream();
        ByteBuffer start = take(in, MAGIC + 2);
        if (start.getInt(1) != ('N' | 'U' << 8 | 'M' << 16 | 'P' << 24)) {
            throw new BadInput(0, "this is not a NumPy array");
        }
        long length = start.get(MAGIC) == 1
                ? take(in, 2).getChar()
                : Integer.toUnsignedLong(take(in, 4).getInt());
        Limits.checkField(length, "the NumPy header");
        String header = ISO_8859_1.decode(take(in, (int) length)).toString();
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            throw new BadInput(
                    0,
                    "a NumPy array must have one or two dimensions, and integers or floats of up to 64 bits, not "
                            + Escapes.oneLine(header.substring(0, Math.min(100, header.length()))
                                    .strip()));
        }
        int rows = Integer.parseInt(shape.group(1));
        int columns = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
        long size = (long) rows * columns;
        if (size == 0 || size > EdgeColumns.MAX_EDGES) {
            throw new BadInput(
                    0,
                    size == 0
                            ? "the NumPy array is empty"
                            : size + " values are more than the limit of " + EdgeColumns.MAX_EDGES);
        }
        if (size * (type.group(2).charAt(1) - '0') > input.sizeLimit()) {
            throw new BadInput(0, CUT_OFF);
        }
        if (input.isPlainFile() && !Heap.couldHold(size * Double.BYTES)) {
            throw BadInput.heapTooSmall(
                    "for " + rows + " by " + columns + " values", new HeapShortage(size * Double.BYTES, true));
        }
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        boolean byColumn = BY_COLUMN.matcher(header).find();
        return new NpyArray(rows, columns, shape.group(2) == null, byColumn, type.group(2), order, input, file);
    }

    /** Returns all the values, row by row. */
    double[] readFlat() throws IOException {
        double[] values = read(rows * columns, input.isPlainFile(), newChunk());
        checkEnd();
        if (!byColumn || columns == 1) {
            return values;
        }
        double[] byRow = new double[values.length];
        Arrays.setAll(byRow, index -> values[index % columns * rows + index / columns]);
        return byRow;
    }

    /** Returns the rows of a square, or its columns, which give the same forest. */
    double[][] readSquare() throws IOException {
        List<double[]> square = new ArrayList<>();
        ByteBuffer chunk = newChunk();
        while (square.size() < rows) {
            square.add(read(columns, !square.isEmpty(), chunk));
        }
        checkEnd();
        return square.toArray(double[][]::new);
    }

    /** Unless more than the header's word vouches for the size, the array grows as it is read. */
    private double[] read(int size, boolean isSized, ByteBuffer chunk) throws IOException {
        double[] values = new double[isSized ? size : 0];
        for (int done = 0; done < size; ) {
            int count = Math.min(CHUNK, size - done);
            fill(input.stream(), chunk.clear(), count * (type.charAt(1) - '0'));
            values = done + count <= values.length
                    ? values
                    : Arrays.copyOf(values, (int) Math.min(size, 4L * done + count));
            decode(chunk, values, done, count);
            done += count;
        }
        return values;
    }

    private void decode(ByteBuffer bytes, double[] values, int from, int count) {
        if (type.equals("f8")) {
            bytes.asDoubleBuffer().get(values, from, count);
        } else if (type.equals("f4")) {
            float[] floats = new float[count];
            bytes.asFloatBuffer().get(floats);
            for (int index = 0; index < count; index++) {
                values[from + index] = floats[index];
            }
        } else {
            for (int index = from; index < from + count; index++) {
                values[index] = next(bytes);
            }
        }
    }

    private void checkEnd() throws IOException {
        if (input.stream().read() >= 0) {
            throw new BadInput(0, "more follows the NumPy array; save one array in a file");
        }
    }

    private double next(ByteBuffer bytes) {
        return switch (type) {
            case "f2" -> half(bytes.getShort());
            case "i8" -> file.whole(bytes.getLong());
            case "u8" -> {
                long value = bytes.getLong();
                yield file.whole(value) + (value < 0 ? 0x1p64 : 0);
            }
            case "i4" -> bytes.getInt();
            case "u4" -> (double) Integer.toUnsignedLong(bytes.getInt());
            case "i2" -> bytes.getShort();
            case "u2" -> bytes.getChar();
            case "i1" -> bytes.get();
            default -> Byte.toUnsignedInt(bytes.get());
        };
    }

    /** A half-precision float has a sign, five bits of exponent and ten of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double special = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        double finite =
                exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return Math.copySign(exponent == 0x1F ? special : finite, bits);
    }

    private ByteBuffer newChunk() {
        return ByteBuffer.allocate(CHUNK * Double.BYTES).order(order);
    }

    private static ByteBuffer take(InputStream in, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        fill(in, bytes, length);
        return bytes;
    }

    private static void fill(InputStream in, ByteBuffer bytes, int length) throws IOException {
        if (in.readNBytes(bytes.array(), bytes.arrayOffset(), length) < length) {
            throw new BadInput(0, CUT_OFF);
        }
    }
}
