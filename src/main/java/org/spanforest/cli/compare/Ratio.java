package org.spanforest.cli.compare;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * How two series of times that were taken in turns compare: the geometric mean of the pairs' ratios, without the
 * highest
 * and lowest fifth, and Tukey and McLaughlin's interval for such a trimmed mean.
 *
 * @param low the 95% interval's lower end; 0 if the pairs are too few
 * @param withinNoise whether it is open which is the faster, allowing for all the comparisons that were made
 */
public record Ratio(double value, double low, double high, boolean withinNoise) {
    /** With fewer, the spread itself is a guess. */
    static final int FEWEST_PAIRS = 5;

    private static final double RISK = 0.05;
    private static final int STEPS = 2000;

    public static Ratio of(Timing numerator, Timing denominator) {
        return of(numerator, denominator, 1);
    }

    /** Pairs the solves of the same pass. Each of some comparisons gets its share of the risk, after Bonferroni. */
    static Ratio of(Timing numerator, Timing denominator, int comparisons) {
        double[] logs = numerator.byPass().entrySet().stream()
                .filter(solve -> denominator.byPass().containsKey(solve.getKey()))
                .mapToDouble(solve -> Math.log(
                        solve.getValue() / requireNonNull(denominator.byPass().get(solve.getKey()))))
                .sorted()
                .toArray();
        int cut = logs.length / 5;
        int kept = logs.length - 2 * cut;
        double mean = Arrays.stream(logs, cut, cut + kept).average().orElseThrow();
        if (logs.length < FEWEST_PAIRS) {
            return new Ratio(Math.exp(mean), 0, Double.POSITIVE_INFINITY, true);
        }
        double[] clamped = Arrays.stream(logs)
                .map(log -> Math.max(logs[cut], Math.min(log, logs[cut + kept - 1])))
                .toArray();
        double centre = Arrays.stream(clamped).average().orElseThrow();
        double error = Math.sqrt(Arrays.stream(clamped)
                        .map(log -> (log - centre) * (log - centre))
                        .sum()
                / kept
                / (kept - 1));
        double reach = error * studentT(RISK, kept - 1);
        return new Ratio(
                Math.exp(mean),
                Math.exp(mean - reach),
                Math.exp(mean + reach),
                Math.abs(mean) <= error * studentT(RISK / comparisons, kept - 1));
    }

    boolean hasInterval() {
        return low > 0;
    }

    /** Returns the interval as text, which is empty if there is none. */
    public String interval() {
        return hasInterval() ? String.format(Locale.ROOT, "%.2f to %.2f", low, high) : "";
    }

    /** Returns the ratio, with a tilde in front if it is within the noise. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s%.2f", withinNoise ? "~" : "", value);
    }

    /**
     * Returns what |t| exceeds with this chance. As a function of atan(t / sqrt(freedom)), its density is a power of
     * the cosine.
     */
    static double studentT(double chance, int freedom) {
        double step = Math.min(Math.PI / 2, 10 / Math.sqrt(freedom)) / STEPS;
        double[] density = IntStream.range(0, STEPS)
                .mapToDouble(index -> Math.pow(Math.cos((index + 0.5) * step), freedom - 1))
                .toArray();
        double tail = chance * Arrays.stream(density).sum();
        int index = STEPS - 1;
        for (; tail > density[index]; index--) {
            tail -= density[index];
        }
        return Math.sqrt(freedom) * Math.tan((index + 1 - tail / density[index]) * step);
    }
}
