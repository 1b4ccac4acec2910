package org.spanforest.analysis;

import java.math.BigDecimal;
import org.spanforest.graph.Graph;

/**
 * Infers how some weights were rounded when they were printed: to a number of decimals, to a number of significant
 * digits, or to floats.
 */
final class Rounding {
    /** The number of digits that {@code %g} prints. Weights with fewer digits are assumed to be exact, not rounded. */
    private static final int FEWEST_DIGITS = 6;

    private int decimals;
    private int digits = FEWEST_DIGITS;
    private boolean floats = true;

    Rounding(Graph printed) {
        for (long edge = 0; edge < printed.edgeCount(); edge++) {
            double weight = printed.weight(edge);
            if (Double.isFinite(weight)) {
                BigDecimal decimal = (printed.hasExactWeights()
                                ? BigDecimal.valueOf(printed.exactWeight(edge))
                                : BigDecimal.valueOf(weight))
                        .stripTrailingZeros();
                decimals = Math.max(decimals, decimal.scale());
                digits = Math.max(digits, decimal.precision());
                floats &= (float) weight == weight
                        || (decimal.precision() <= 9
                                && Math.abs(weight - (float) weight) <= lastPlace(weight, decimal.precision()) / 2);
            }
        }
    }

    /** Returns whether a weight, rounded in that way, could have been printed so. */
    boolean explains(double weight, double printed) {
        if (!Double.isFinite(weight) || !Double.isFinite(printed)) {
            return weight == printed;
        }
        double unit = Math.max(Math.pow(10, -decimals), lastPlace(weight, digits));
        return Math.abs(weight - printed) <= unit / 2 + 2 * Math.ulp(weight)
                || (floats && (float) weight == (float) printed);
    }

    private static double lastPlace(double number, int precision) {
        return Math.pow(10, Math.floor(Math.log10(Math.abs(number))) + 1 - precision);
    }
}
