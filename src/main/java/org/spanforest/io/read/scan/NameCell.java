package org.spanforest.io.read.scan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A name in a block of bytes, packed into a negative long, so that it can stand where an id would:
 *
 * <pre>1 | hash (30 bits) | start (22) | length (11)</pre>
 */
public final class NameCell {
    public static final int HASH_BITS = 30;

    private static final int START_BITS = 22;
    private static final int LENGTH_BITS = 11;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Whoever made the file cannot know this, so no file can be made to collide. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private NameCell() {}

    static boolean fits(int start, int length) {
        return (start >>> START_BITS | length >>> LENGTH_BITS) == 0;
    }

    static long of(int hash, int start, int length) {
        return Long.MIN_VALUE | (long) hash << (START_BITS + LENGTH_BITS) | (long) start << LENGTH_BITS | length;
    }

    public static int hash(long cell) {
        return (int) (cell >>> (START_BITS + LENGTH_BITS)) & ((1 << HASH_BITS) - 1);
    }

    public static int start(long cell) {
        return (int) (cell >>> LENGTH_BITS) & ((1 << START_BITS) - 1);
    }

    public static int length(long cell) {
        return (int) cell & ((1 << LENGTH_BITS) - 1);
    }

    /** Every byte counts, however long a prefix the names share. */
    public static int hash(byte[] bytes, int from, int length) {
        long hash = SEED + length;
        int end = from + length;
        int at = from;
        for (; at + Long.BYTES <= end; at += Long.BYTES) {
            hash = mix(hash ^ (long) WORDS.get(bytes, at));
        }
        long tail = 0;
        if (at + Long.BYTES <= bytes.length) {
            tail = (long) WORDS.get(bytes, at) & ((1L << (Byte.SIZE * (end - at))) - 1);
        } else {
            for (int last = end - 1; last >= at; last--) {
                tail = tail << Byte.SIZE | (bytes[last] & 0xFF);
            }
        }
        return (int) (mix(hash ^ tail) >>> (Long.SIZE - HASH_BITS));
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 32)) * 0xBF58476D1CE4E5B9L;
        return (mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL;
    }
}
