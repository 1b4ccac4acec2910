package org.spanforest.graph.bytes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * A column of longs as bytes. Each block has its least value, and then each value's distance from that in as few
 * bytes as the greatest distance needs. Users store these bytes, so the layout must stay.
 */
public final class PackedColumn {
    private static final int BLOCK = 1024;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private PackedColumn() {}

    public static void write(DataOutput out, int count, IntToLongFunction column) throws IOException {
        out.writeInt(count);
        long[] values = new long[Math.min(BLOCK, count)];
        byte[] bytes = new byte[Long.BYTES * values.length];
        for (int from = 0; from < count; from += BLOCK) {
            int size = Math.min(BLOCK, count - from);
            long least = Long.MAX_VALUE;
            long greatest = Long.MIN_VALUE;
            for (int index = 0; index < size; index++) {
                values[index] = column.applyAsLong(from + index);
                least = Math.min(least, values[index]);
                greatest = Math.max(greatest, values[index]);
            }
            int width = Long.BYTES - Long.numberOfLeadingZeros(greatest - least) / Byte.SIZE;
            for (int index = 0; index < size; index++) {
                // The next value overwrites the high bytes, which are zero.
                WORDS.set(bytes, index * width, values[index] - least);
            }
            out.writeLong(least);
            out.writeByte(width);
            out.write(bytes, 0, size * width);
        }
    }

    /** The array grows as blocks arrive, so that a damaged count cannot make it allocate. */
    public static long[] read(DataInput in) throws IOException {
        int count = in.readInt();
        Wire.require(count >= 0, "a column has a negative length");
        long[] values = new long[Math.min(BLOCK, count)];
        byte[] bytes = new byte[Long.BYTES * values.length];
        for (int from = 0; from < count; from += Math.min(BLOCK, count - from)) {
            int size = Math.min(BLOCK, count - from);
            long least = in.readLong();
            int width = in.readByte();
            Wire.require(width >= 0 && width <= Long.BYTES, "a column has values wider than a long");
            if (from == values.length) {
                values = Arrays.copyOf(values, (int) Math.min(count, 8L * from));
            }
            long mask = width == Long.BYTES ? -1 : (1L << (Byte.SIZE * width)) - 1;
            in.readFully(bytes, 0, size * width);
            for (int index = 0; index < size; index++) {
                values[from + index] = least + ((long) WORDS.get(bytes, index * width) & mask);
            }
        }
        return values;
    }

    /** Reads a column whose values must all be from 0 to {@code limit - 1}. */
    public static int[] readBelow(DataInput in, int limit) throws IOException {
        long[] values = read(in);
        int[] ints = new int[values.length];
        for (int index = 0; index < ints.length; index++) {
            Wire.require(values[index] >= 0 && values[index] < limit, "it names a vertex that it does not have");
            ints[index] = (int) values[index];
        }
        return ints;
    }

    /** Returns whether the values ascend strictly, from at least 0 to less than {@code end}. */
    public static boolean ascends(long[] values, long end) {
        long previous = -1;
        for (long value : values) {
            if (value <= previous) {
                return false;
            }
            previous = value;
        }
        return previous < end;
    }
}
