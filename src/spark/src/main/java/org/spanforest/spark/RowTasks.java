package org.spanforest.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.spanforest.graph.Objective;

/**
 * What runs on the executors for a forest of whole rows. A row travels with its edge, as its position and then Spark's
 * own bytes, so the input is never read again.
 *
 * @param keepsLoops whether a vertex that has only loops keeps one of them
 */
record RowTasks(EdgeSchema schema, Objective objective, Positions positions, boolean keepsLoops)
        implements Serializable {
    Iterator<byte[]> fold(int partition, Iterator<InternalRow> rows) {
        UnsafeProjection toBytes = UnsafeProjection.create(schema.table());
        LongSupplier next = positions.of(partition);
        return withFold(
                        fold -> rows.forEachRemaining(row -> {
                            UnsafeRow unsafe = row instanceof UnsafeRow known ? known : toBytes.apply(row);
                            byte[] packed = new byte[Long.BYTES + unsafe.getSizeInBytes()];
                            ByteBuffer.wrap(packed).putLong(next.getAsLong());
                            unsafe.writeToMemory(packed, Platform.BYTE_ARRAY_OFFSET + (long) Long.BYTES);
                            fold.add(packed);
                        }),
                        RowFold::finish)
                .iterator();
    }

    Iterator<byte[]> merge(Iterator<byte[]> rows) {
        return withFold(fold -> rows.forEachRemaining(fold::add), RowFold::finish)
                .iterator();
    }

    Iterator<InternalRow> components(Iterator<byte[]> rows) {
        return withFold(fold -> rows.forEachRemaining(fold::add), RowFold::components);
    }

    InternalRow unpack(byte[] packed) {
        UnsafeRow row = new UnsafeRow(schema.table().size());
        row.pointTo(packed, Platform.BYTE_ARRAY_OFFSET + (long) Long.BYTES, packed.length - Long.BYTES);
        return row;
    }

    /** Returns the order that breaks ties. */
    Comparator<byte[]> order() {
        Comparator<byte[]> byPosition =
                (one, other) -> Arrays.compareUnsigned(one, 0, Long.BYTES, other, 0, Long.BYTES);
        return schema.hasTieBreaker()
                ? Comparator.comparing(this::unpack, schema.tieOrder()).thenComparing(byPosition)
                : byPosition;
    }

    private <T> T withFold(Consumer<RowFold> fill, Function<RowFold, T> result) {
        return TaskHeap.run((solver, heap) -> {
            RowFold fold = new RowFold(this, solver, heap);
            fill.accept(fold);
            return result.apply(fold);
        });
    }
}
