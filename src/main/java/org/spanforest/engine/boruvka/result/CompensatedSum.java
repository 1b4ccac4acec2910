package org.spanforest.engine.boruvka.result;

/**
 * A sum of doubles that carries its rounding errors along (Knuth's two-sum). Huge terms are summed apart and scaled
 * down, so that a sum overflows only if its true value does.
 */
final class CompensatedSum {
    private static final double HUGE = 0x1p960;
    private static final double SCALE = 0x1p64;

    private final Accumulator ordinary = new Accumulator();
    private final Accumulator scaled = new Accumulator();
    private double infinities;

    void add(double term) {
        if (Math.abs(term) < HUGE) {
            ordinary.add(term);
        } else if (Double.isInfinite(term)) {
            infinities += term;
        } else {
            scaled.add(term / SCALE);
        }
    }

    void add(CompensatedSum other) {
        ordinary.add(other.ordinary.sum);
        ordinary.error += other.ordinary.error;
        scaled.add(other.scaled.sum);
        scaled.error += other.scaled.error;
        infinities += other.infinities;
    }

    double value() {
        return infinities != 0 ? infinities : (scaled.sum + scaled.error) * SCALE + ordinary.sum + ordinary.error;
    }

    private static final class Accumulator {
        private double sum;
        private double error;

        void add(double term) {
            double next = sum + term;
            double absorbed = next - sum;
            error += (sum - (next - absorbed)) + (term - absorbed);
            sum = next;
        }
    }
}
