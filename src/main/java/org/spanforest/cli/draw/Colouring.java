package org.spanforest.cli.draw;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Each vertex's colour, and the legend.
 *
 * @param isScale whether the entries are the steps of a scale, from the top down, of which only some have a text
 */
record Colouring(IntFunction<String> colours, String heading, List<Entry> legend, boolean isScale) {
    private static final int LINE = 18;
    private static final int STEP = 6;

    record Entry(String colour, String text) {}

    String of(int vertex) {
        return colours.apply(vertex);
    }

    /** Draws the legend to the right of all else. */
    void drawLegend(Svg svg) {
        if (legend.isEmpty()) {
            return;
        }
        double left = svg.right() + 2 * Svg.MARGIN;
        double y = Svg.TOP + LINE;
        svg.text(left, Svg.TOP, heading, "start", Svg.INK);
        for (Entry entry : legend) {
            boolean isStep = isScale && !entry.colour().equals(Svg.NOISE);
            y += isScale && !isStep ? LINE : 0;
            svg.box(left, y - 5, 12, isStep ? STEP + 0.5 : 10, entry.colour(), entry.text());
            if (!entry.text().isEmpty()) {
                svg.text(left + 18, y, entry.text(), "start", Svg.MUTED);
            }
            y += isStep ? STEP : LINE;
        }
    }
}
