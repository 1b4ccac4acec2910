package org.spanforest.cli.compare;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spanforest.graph.Round;

/**
 * The timed solves of one variant.
 *
 * @param byPass the milliseconds in each pass in which it ran
 * @param rounds of the solve that took the median time
 * @param phases of that solve
 */
public record Timing(Map<Integer, Double> byPass, List<Round> rounds, int phases) {
    /** Returns the timing of something that ran in every pass. */
    public static Timing of(List<Double> millis) {
        return new Timing(
                IntStream.range(0, millis.size()).boxed().collect(Collectors.toMap(pass -> pass, millis::get)),
                List.of(),
                0);
    }

    /** Returns whether there are enough solves to say how much they vary. */
    boolean hasInterval() {
        return byPass.size() >= Ratio.FEWEST_PAIRS;
    }

    /** Returns an end of the median's 95% interval: the lower for -1, and the upper for 1. */
    double medianBound(int side) {
        return quantile(0.5 + side * Math.min(0.5, 0.98 / Math.sqrt(byPass.size())));
    }

    public double median() {
        return quantile(0.5);
    }

    /** Returns the width of the middle half of the times. */
    public double spread() {
        return quantile(0.75) - quantile(0.25);
    }

    public double quantile(double share) {
        double[] sorted = byPass.values().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
