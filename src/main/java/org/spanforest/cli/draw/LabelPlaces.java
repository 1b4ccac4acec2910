package org.spanforest.cli.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Puts labels beside their dots, so that none covers another label or a dot. One that fits nowhere is left out. */
final class LabelPlaces {
    /** A label's text starts at {@code left}, and is centred on {@code middle}. */
    record Place(String text, double left, double middle) {}

    private record Box(double left, double top, double right, double bottom) {
        boolean meets(Box other) {
            return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
        }

        /** A stroke is x, y, x, y. It misses the box if all corners lie on one side of it. */
        boolean isCrossedBy(double[] stroke) {
            double across = stroke[2] - stroke[0];
            double down = stroke[3] - stroke[1];
            double offset = ((left + right) / 2 - stroke[0]) * down - ((top + bottom) / 2 - stroke[1]) * across;
            return 2 * Math.abs(offset) < (right - left) * Math.abs(down) + (bottom - top) * Math.abs(across)
                    && meets(new Box(
                            Math.min(stroke[0], stroke[2]),
                            Math.min(stroke[1], stroke[3]),
                            Math.max(stroke[0], stroke[2]),
                            Math.max(stroke[1], stroke[3])));
        }
    }

    private static final double HALF_HEIGHT = 7;
    private static final double DOT = 4;

    /** The sides are tried in this order, each as a step to the right and a step down. */
    private static final int[][] SIDES = {{1, -1}, {1, 1}, {-1, -1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}};

    private LabelPlaces() {}

    /** Each label is shortened, and gets the free place that the fewest strokes cross. */
    static List<Place> find(List<String> texts, double[] across, double[] down, List<double[]> strokes) {
        ShortLabels shortLabels = new ShortLabels(texts);
        List<Box> taken = new ArrayList<>();
        for (int dot = 0; dot < across.length; dot++) {
            taken.add(new Box(across[dot] - DOT, down[dot] - DOT, across[dot] + DOT, down[dot] + DOT));
        }
        List<Place> places = new ArrayList<>();
        for (int dot = 0; dot < texts.size(); dot++) {
            String text = shortLabels.of(texts.get(dot));
            around(across[dot], down[dot], Svg.widthOf(text))
                    .filter(box -> box.left >= 0 && taken.stream().noneMatch(box::meets))
                    .min(Comparator.comparingLong(
                            box -> strokes.stream().filter(box::isCrossedBy).count()))
                    .ifPresent(box -> {
                        taken.add(box);
                        places.add(new Place(text, box.left, box.top + HALF_HEIGHT));
                    });
        }
        return places;
    }

    private static Stream<Box> around(double x, double y, double width) {
        return Arrays.stream(SIDES).map(side -> {
            double left = x - width / 2 + side[0] * (width / 2 + DOT + 2);
            double middle = y + side[1] * (HALF_HEIGHT + (side[0] == 0 ? DOT + 1 : 1));
            return new Box(left, middle - HALF_HEIGHT, left + width, middle + HALF_HEIGHT);
        });
    }
}
