package org.spanforest.cli.draw;

import java.util.stream.IntStream;

/** Maps values to pixels, over a range that ends on round numbers. */
final class Axis {
    private final double low;
    private final double step;
    private final int steps;
    private final double from;
    private final double to;

    Axis(double lowest, double highest, double from, double to) {
        this.from = from;
        this.to = to;
        // The ends are divided first, so that the widest range of doubles does not overflow.
        double rough =
                highest / 6 - lowest / 6 > 1e-300 ? highest / 6 - lowest / 6 : Math.max(1, Math.abs(highest)) / 6;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        step = power * (rough / power > 5 ? 10 : rough / power > 2 ? 5 : rough / power > 1 ? 2 : 1);
        low = Math.floor(lowest / step);
        steps = (int) Math.max(1, Math.min(12, Math.ceil(highest / step) - low));
    }

    /** An infinity lies at the axis's end. */
    double place(double value) {
        return from + (to - from) * Math.max(0, Math.min(1, (value / step - low) / steps));
    }

    boolean holds(double value) {
        return value / step >= low && value / step <= low + steps;
    }

    double[] ticks() {
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(index -> (low + index) * step)
                .toArray();
    }

    /** Returns the greatest number up to a positive one that is 1, 2 or 5 times a power of ten. */
    static double roundBelow(double most) {
        double power = Math.pow(10, Math.floor(Math.log10(most)));
        return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    }
}
