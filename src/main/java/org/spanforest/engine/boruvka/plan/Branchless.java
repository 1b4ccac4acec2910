package org.spanforest.engine.boruvka.plan;

/**
 * Comparisons as arithmetic. On random data a branch is often mispredicted, and each miss also discards the cache
 * misses that were in flight behind it. Each test returns 1 for true and 0 for false.
 */
public final class Branchless {
    /** A branch that is taken less often than this costs less than the arithmetic. */
    public static final double RARE = 0.0625;

    private Branchless() {}

    public static int negative(int value) {
        return value >>> 31;
    }

    public static int different(int left, int right) {
        int bits = left ^ right;
        return (bits | -bits) >>> 31;
    }

    /** Tests two numbers that are not NaN or -0.0, and not both infinite. */
    public static int less(double left, double right) {
        return (int) (Double.doubleToRawLongBits(left - right) >>> 63);
    }

    /** Returns the lesser of two values that are not negative. */
    public static long min(long left, long right) {
        return right + below(left, right);
    }

    /** Returns {@code min(0, value - other)}, for two values that are not negative. */
    public static long below(long value, long other) {
        long difference = value - other;
        return difference & (difference >> 63);
    }

    /** Returns {@code value}, or {@code fallback} if that is negative. */
    public static int orIfNegative(int value, int fallback) {
        return value ^ ((value ^ fallback) & (value >> 31));
    }
}
