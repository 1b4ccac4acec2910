package org.spanforest.generate;

import java.util.stream.LongStream;

/**
 * A seeded permutation of {@code 0 .. size - 1} that is computed, not stored: a Feistel network over the next even
 * power of two, applied again until the value falls in range.
 */
final class Shuffle {
    private static final int ROUNDS = 4;

    private final long size;
    private final int halfBits;
    private final long[] keys;

    Shuffle(long size, SplitMix64 draws) {
        this.size = size;
        halfBits = Math.max(1, (Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, size - 1)) + 1) / 2);
        keys = LongStream.generate(draws::next).limit(ROUNDS).toArray();
    }

    long apply(long index) {
        long mask = (1L << halfBits) - 1;
        long value = index;
        do {
            long left = value >>> halfBits;
            long right = value & mask;
            for (long key : keys) {
                long mixed = left ^ (SplitMix64.mix(right + key) & mask);
                left = right;
                right = mixed;
            }
            value = left << halfBits | right;
        } while (value >= size);
        return value;
    }
}
