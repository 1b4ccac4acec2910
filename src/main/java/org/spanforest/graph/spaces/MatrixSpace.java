package org.spanforest.graph.spaces;

/** A matrix whose diagonal is ignored. Nobody writes the rows. */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record MatrixSpace(int size, double[][] rows, Layout layout, boolean isExact) implements Space {
    /** What the rows hold. */
    public enum Layout {
        SQUARE,
        /** Row j starts with its entries for 0 to j - 1. */
        LOWER,
        /** Row i ends with its entries for i + 1 to the last. */
        UPPER,
        /** One row with all the pairs, in row order. */
        CONDENSED
    }

    @Override
    public double weight(int first, int second, boolean maximum) {
        return switch (layout) {
            case SQUARE -> better(rows[first][second], rows[second][first], maximum);
            case LOWER -> rows[second][first];
            case UPPER -> rows[first][rows[first].length - (size - second)];
            case CONDENSED -> rows[0][(int) Space.position(size, first, second)];
        };
    }

    @Override
    public Space withoutNegatives() {
        for (int first = 0; first < size; first++) {
            for (int second = first + 1; second < size; second++) {
                Space.checkNotNegative(first, second, weight(first, second, false));
            }
        }
        return this;
    }

    /** Returns how many items have this many pairs, or -1 if no number has. */
    public static int sizeFor(long pairs) {
        int size = (int) Math.round((1 + Math.sqrt(1 + 8.0 * (double) pairs)) / 2);
        return Space.pairs(size) == pairs ? size : -1;
    }

    private static double better(double upper, double lower, boolean maximum) {
        return Double.isNaN(upper) || (maximum ? lower > upper : lower < upper) ? lower : upper;
    }
}
