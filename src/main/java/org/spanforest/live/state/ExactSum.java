package org.spanforest.live.state;

import java.math.BigInteger;

/** A sum of stored weights with every digit, so that it depends only on the terms that are in it now. */
final class ExactSum {
    private static final int MANTISSA_BITS = 52;
    private static final int INFINITE_EXPONENT = 0x7FF;

    /** The least positive double is 2 to the minus this. */
    private static final int SCALE = 1074;

    private final boolean exact;

    /** Element i counts units of 2^i. A term adds less than 2^32 to any, so none overflows, and no carry is needed. */
    private final long[] digits;

    private int positiveInfinities;
    private int negativeInfinities;

    ExactSum(boolean exact) {
        this.exact = exact;
        digits = new long[(exact ? 1 : INFINITE_EXPONENT) + Integer.SIZE];
    }

    /** {@code times} is 1 to add a term, and -1 to take it out. */
    void add(long weight, int times) {
        int exponent = (int) (weight >>> MANTISSA_BITS) & INFINITE_EXPONENT;
        if (exact) {
            add(weight, 0, times);
        } else if (exponent < INFINITE_EXPONENT) {
            long mantissa = (weight & ((1L << MANTISSA_BITS) - 1)) | (exponent == 0 ? 0 : 1L << MANTISSA_BITS);
            add(mantissa, Math.max(exponent - 1, 0), weight < 0 ? -times : times);
        } else if (weight < 0) {
            negativeInfinities += times;
        } else {
            positiveInfinities += times;
        }
    }

    private void add(long value, int shift, int times) {
        digits[shift] += times * (value & 0xFFFF_FFFFL);
        digits[shift + Integer.SIZE] += times * (value >> Integer.SIZE);
    }

    /** Returns a {@link BigInteger} for exact weights, and otherwise the nearest {@link Double}. */
    Number value() {
        BigInteger sum = BigInteger.ZERO;
        for (int shift = 0; shift < digits.length; shift++) {
            if (digits[shift] != 0) {
                sum = sum.add(BigInteger.valueOf(digits[shift]).shiftLeft(shift));
            }
        }
        if (exact) {
            return sum;
        }
        double infinities = (positiveInfinities > 0 ? Double.POSITIVE_INFINITY : 0)
                + (negativeInfinities > 0 ? Double.NEGATIVE_INFINITY : 0);
        return infinities != 0 ? infinities : sum.signum() * nearest(sum.abs());
    }

    private static double nearest(BigInteger units) {
        int dropped = Math.max(0, units.bitLength() - (Long.SIZE - 1));
        // The lowest bit stands for all that are dropped, so that the one rounding is the right one.
        long kept = units.shiftRight(dropped).longValue() | (dropped > 0 && units.getLowestSetBit() < dropped ? 1 : 0);
        return Math.scalb((double) kept, dropped - SCALE);
    }
}
