package org.spanforest.cli.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.CellTable;
import org.spanforest.text.Escapes;

/**
 * Colours vertices by a column: numbers on a scale, and anything else by category. A few whole numbers are categories.
 */
final class ColumnColours {
    private static final int STEPS = 33;
    private static final String OTHERS = "#7b8794";

    /**
     * These are five points of the viridis scale, whose lightness rises evenly, so that it can be read without its
     * hues.
     */
    private static final int[] SCALE = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

    private ColumnColours() {}

    static Colouring of(Marks.Column column, int[] vertices) {
        Map<String, Integer> counts = new TreeMap<>();
        Arrays.stream(vertices).forEach(vertex -> counts.merge(column.cells().get(vertex), 1, Integer::sum));
        Map<String, Double> numbers = new HashMap<>();
        counts.keySet().forEach(cell -> CellTable.numberOf(cell).ifPresent(number -> numbers.put(cell, number)));
        boolean areNumbers =
                counts.keySet().stream().allMatch(cell -> numbers.containsKey(cell) || WeightText.isMissing(cell));
        boolean areFewAndWhole =
                numbers.size() <= Svg.MOST_COLOURS && numbers.values().stream().allMatch(number -> number % 1 == 0);
        Map<String, String> colours = new HashMap<>();
        boolean isScale = areNumbers && !areFewAndWhole;
        List<Colouring.Entry> legend = isScale ? scale(numbers, colours) : categories(counts, numbers, colours);
        long missing = Arrays.stream(vertices)
                .filter(vertex -> !colours.containsKey(column.cells().get(vertex)))
                .count();
        if (missing > 0) {
            legend.add(new Colouring.Entry(Svg.NOISE, "no value (" + missing + ")"));
        }
        return new Colouring(
                vertex -> colours.getOrDefault(column.cells().get(vertex), Svg.NOISE),
                Escapes.oneLine(column.name()),
                legend,
                isScale);
    }

    /** The most frequent values get a colour each, and the rest share one. */
    private static List<Colouring.Entry> categories(
            Map<String, Integer> counts, Map<String, Double> numbers, Map<String, String> colours) {
        List<String> values = counts.keySet().stream()
                .filter(cell -> !cell.isEmpty())
                .sorted(Comparator.comparingInt(cell -> -counts.getOrDefault(cell, 0)))
                .toList();
        List<String> shown = values.stream()
                .limit(Svg.MOST_COLOURS)
                .sorted(Comparator.<String>comparingDouble(cell -> numbers.getOrDefault(cell, Double.POSITIVE_INFINITY))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        ShortLabels texts = new ShortLabels(shown);
        values.forEach(value -> colours.put(value, OTHERS));
        List<Colouring.Entry> legend = new ArrayList<>();
        for (String value : shown) {
            String colour = Svg.colours(shown.size()).get(legend.size());
            colours.put(value, colour);
            legend.add(new Colouring.Entry(colour, texts.of(value) + " (" + counts.get(value) + ")"));
        }
        if (values.size() > shown.size()) {
            int others = values.stream()
                    .skip(shown.size())
                    .mapToInt(value -> counts.getOrDefault(value, 0))
                    .sum();
            legend.add(new Colouring.Entry(OTHERS, (values.size() - shown.size()) + " others (" + others + ")"));
        }
        return legend;
    }

    private static List<Colouring.Entry> scale(Map<String, Double> numbers, Map<String, String> colours) {
        // Halves cannot overflow when they are subtracted.
        double low = Collections.min(numbers.values()) / 2;
        double span = Collections.max(numbers.values()) / 2 - low;
        List<String> steps =
                IntStream.range(0, STEPS).mapToObj(ColumnColours::colourAt).toList();
        numbers.forEach((cell, number) -> colours.put(
                cell, steps.get(span == 0 ? 0 : (int) Math.round((number / 2 - low) / span * (STEPS - 1)))));
        List<Colouring.Entry> legend = new ArrayList<>();
        for (int step = span == 0 ? 0 : STEPS - 1; step >= 0; step--) {
            legend.add(new Colouring.Entry(
                    steps.get(step), step % 8 == 0 ? Svg.brief(2 * (low + span / (STEPS - 1) * step)) : ""));
        }
        return legend;
    }

    private static String colourAt(int step) {
        double place = (double) step * (SCALE.length - 1) / (STEPS - 1);
        int from = Math.min(SCALE.length - 2, (int) place);
        int colour = 0;
        for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
            int start = SCALE[from] >> shift & 0xFF;
            colour |= (int) Math.round(start + (place - from) * ((SCALE[from + 1] >> shift & 0xFF) - start)) << shift;
        }
        return String.format(Locale.ROOT, "#%06x", colour);
    }
}
