package org.spanforest.io.read;

import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.scan.WeightText;

/**
 * The number that stands for no edge, as a weight is stored: a {@code long} if it is exact, and else a double's bits.
 */
public record NoEdge(long stored, boolean isExact) {
    /** Returns null unless there is a marker. */
    public static @Nullable NoEdge of(@Nullable String marker) {
        WeightText number = new WeightText(".");
        return marker != null && number.parse(marker) ? new NoEdge(number.value(), number.isExact()) : null;
    }

    public double value() {
        return isExact ? (double) stored : Double.longBitsToDouble(stored);
    }

    boolean matches(long weight, boolean exact) {
        return (exact && isExact) ? weight == stored : value() == new NoEdge(weight, exact).value();
    }
}
