package org.spanforest.graph.columns;

/**
 * Maps stored weights to ranks: longs whose signed order is the order in which the objective prefers the weights.
 * Equal weights, such as -0.0 and 0.0, have equal ranks.
 */
public final class WeightOrder {
    private final long signMagnitude;
    private final long reversal;

    public WeightOrder(boolean exact, boolean maximum) {
        signMagnitude = exact ? 0 : -1;
        reversal = maximum ? -1 : 0;
    }

    public long rank(long weight) {
        // A double is sign and magnitude: negate the magnitude of a negative one, without a branch.
        long negative = (weight >> 63) & signMagnitude;
        return ((weight ^ (negative >>> 1)) - negative) ^ reversal;
    }

    /** Returns the weights whose rank is at most {@code limit}. */
    public WeightRange upTo(long limit) {
        if (limit == Long.MAX_VALUE) {
            return WeightRange.ALL;
        }
        // The heaviest weights are those that are not among the lightest.
        boolean reversed = reversal != 0;
        long heaviest = reversed ? ~limit - 1 : limit;
        // The bits of a negative double grow as it falls.
        return heaviest < 0 && signMagnitude != 0
                ? new WeightRange(Long.MIN_VALUE - heaviest, 0, reversed)
                : new WeightRange(Long.MIN_VALUE, heaviest + 1, reversed);
    }
}
