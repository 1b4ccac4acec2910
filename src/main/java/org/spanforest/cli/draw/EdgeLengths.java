package org.spanforest.cli.draw;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.spanforest.graph.Objective;

/**
 * Turns weights into the lengths of a picture's edges. Distances are in proportion, or logarithmic if they differ too
 * much for that. Similarities and negative weights are measured from a little beyond the best of them.
 */
final class EdgeLengths {
    /**
     * If the longest edge is more than this many times the first quartile, a linear scale would hide the short ones.
     */
    private static final int GREATEST_RATIO = 50;

    private static final int RULER = 160;

    private final double sign;

    /** The weight that has no length. */
    private final double origin;

    private final double shortCost;
    private final double greatestCost;

    EdgeLengths(double[] weights, Objective objective) {
        sign = objective == Objective.MINIMUM ? 1 : -1;
        // Quarters of the weights cannot overflow when they are subtracted.
        double[] quarters = Arrays.stream(weights)
                .filter(Double::isFinite)
                .map(weight -> sign * weight / 4)
                .sorted()
                .toArray();
        double best = quarters.length == 0 ? 0 : quarters[0];
        double range = quarters.length == 0 ? 0 : quarters[quarters.length - 1] - best;
        origin = sign > 0 && best >= 0 ? 0 : best - (range > 0 ? range / 10 : Math.max(0.25, Math.abs(best)));
        double[] costs = Arrays.stream(quarters)
                .map(quarter -> quarter - origin)
                .filter(cost -> cost > 0)
                .toArray();
        shortCost = costs.length == 0 ? 1 : costs[costs.length / 4];
        greatestCost = costs.length == 0 ? 1 : costs[costs.length - 1];
    }

    boolean isLogarithmic() {
        return greatestCost / GREATEST_RATIO > shortCost;
    }

    /** Returns a length up to 1. An infinite weight has that of the nearest finite one. */
    double of(double weight) {
        double cost = Math.max(0, Math.min(greatestCost, sign * weight / 4 - origin));
        return isLogarithmic() ? logarithm(cost) / logarithm(greatestCost) : cost / greatestCost;
    }

    /**
     * Draws some edges of round weights, one below the other, for a picture in which the longest has this many pixels.
     */
    void drawScale(Svg svg, double top, double pixels) {
        double y = top;
        for (double weight : samples(pixels)) {
            double right = Svg.MARGIN + of(weight) * pixels;
            svg.line(Svg.MUTED, false, Svg.MARGIN, y - 4, Svg.MARGIN, y, right, y, right, y - 4);
            svg.text(right + 8, y - 2, Svg.brief(weight), "start", Svg.MUTED);
            y += 16;
        }
    }

    private double[] samples(double pixels) {
        if (origin != 0 || sign < 0) {
            return DoubleStream.of(shortCost, shortCost / 2 + greatestCost / 2, greatestCost)
                    .map(cost -> 4 * sign * (origin + cost))
                    .distinct()
                    .toArray();
        }
        if (isLogarithmic()) {
            double middle = Math.sqrt(shortCost) * Math.sqrt(greatestCost);
            return DoubleStream.of(shortCost, middle, greatestCost)
                    .map(cost -> Axis.roundBelow(4 * cost))
                    .toArray();
        }
        return new double[] {Axis.roundBelow(4 * greatestCost * Math.min(1, RULER / pixels))};
    }

    private double logarithm(double cost) {
        return Math.log(cost + shortCost) - Math.log(shortCost);
    }
}
