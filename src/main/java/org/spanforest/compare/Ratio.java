package org.spanforest.compare;

import java.util.Locale;

/**
 * How two series of times that were taken in turns compare.
 *
 * @param value the ratio of their medians
 * @param withinNoise whether a sign test on the pairs leaves it open, at 95%, which is the faster
 */
public record Ratio(double value, boolean withinNoise) {
    /** With fewer, even pairs that all agree are too likely to be chance. */
    static final int FEWEST_PAIRS = 6;

    private static final double SIGNIFICANCE = 0.05;

    public static Ratio of(Timing numerator, Timing denominator) {
        int pairs = numerator.millis().size();
        int above = 0;
        int below = 0;
        for (int pair = 0; pair < pairs; pair++) {
            above += numerator.millis().get(pair) > denominator.millis().get(pair) ? 1 : 0;
            below += numerator.millis().get(pair) < denominator.millis().get(pair) ? 1 : 0;
        }
        double value = numerator.median() / denominator.median();
        return new Ratio(value, 2 * chanceOfAtMost(pairs - (value > 1 ? above : below), pairs) > SIGNIFICANCE);
    }

    /** Of so few heads in some tosses of a fair coin. Logarithms keep long series from underflowing. */
    private static double chanceOfAtMost(int heads, int tosses) {
        double logChance = -tosses * Math.log(2);
        double sum = 0;
        for (int count = 0; count <= heads; count++) {
            sum += Math.exp(logChance);
            logChance += Math.log((double) (tosses - count) / (count + 1));
        }
        return sum;
    }

    /** With a tilde in front if it is within the noise. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s%.2f", withinNoise ? "~" : "", value);
    }
}
