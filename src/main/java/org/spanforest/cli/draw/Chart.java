package org.spanforest.cli.draw;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Values over some categories, as lines or as bars, on an axis from zero. */
public final class Chart {
    /**
     * One value for each category.
     *
     * @param colour series with the same number have the same colour
     */
    public record Series(String name, int colour, boolean dashed, List<Double> values, List<Interval> intervals) {
        public Series(String name, int colour, boolean dashed, List<Double> values) {
            this(name, colour, dashed, values, List.of());
        }
    }

    /** A whisker on a line's point. */
    public record Interval(double low, double high) {
        /** This is for a point that has too few measurements. It is drawn hollow. */
        public static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN);

        boolean isKnown() {
            return !Double.isNaN(low);
        }
    }

    private static final int LEFT = 64;
    private static final int HEIGHT = 230;
    private static final int BOTTOM = Svg.TOP + HEIGHT;

    private final List<String> categories;
    private final List<Series> series;
    private final double slot;
    private final Svg svg;

    public Chart(String title, String unit, String categoryName, List<String> categories, List<Series> series) {
        this.categories = categories;
        this.series = series;
        double widest = categories.stream().mapToDouble(Svg::widthOf).max().orElse(0);
        slot = Math.max(widest + 8, 320.0 / Math.max(1, categories.size()));
        svg = new Svg(title, unit);
        for (int index = 0; index < categories.size(); index++) {
            svg.text(centre(index), BOTTOM + 14, categories.get(index), "middle", Svg.INK);
        }
        svg.text((LEFT + right()) / 2, BOTTOM + 34, categoryName, "middle", Svg.MUTED);
    }

    public String lines() {
        Axis axis = grid(series.stream()
                .flatMap(one -> Stream.concat(
                        one.values().stream(),
                        one.intervals().stream()
                                .filter(Interval::isKnown)
                                .flatMap(range -> Stream.of(range.low(), range.high()))))
                .toList());
        for (int row = 0; row < series.size(); row++) {
            Series one = series.get(row);
            double[] points = new double[2 * categories.size()];
            for (int index = 0; index < categories.size(); index++) {
                // The points stand side by side, so that whiskers do not hide each other.
                double x = centre(index) + (one.intervals().isEmpty() ? 0 : 8 * (row - (series.size() - 1) / 2.0));
                points[2 * index] = x;
                points[2 * index + 1] = axis.place(one.values().get(index));
            }
            svg.line(Svg.colour(one.colour()), one.dashed(), points);
            for (int index = 0; index < categories.size(); index++) {
                mark(one, index, points[2 * index], axis);
            }
            svg.line(
                    Svg.colour(one.colour()), one.dashed(), right() + 14, legendRow(row), right() + 38, legendRow(row));
            svg.text(right() + 44, legendRow(row), one.name(), "start", Svg.INK);
        }
        return svg.toString();
    }

    /** The series of a category lie one upon another. */
    public String stackedBars() {
        List<Double> totals = IntStream.range(0, categories.size())
                .mapToObj(index -> series.stream()
                        .mapToDouble(one -> one.values().get(index))
                        .sum())
                .toList();
        Axis axis = grid(totals);
        double width = Math.min(48, slot * 0.7);
        double[] heights = new double[categories.size()];
        for (int row = 0; row < series.size(); row++) {
            Series one = series.get(row);
            for (int index = 0; index < categories.size(); index++) {
                double base = axis.place(heights[index]);
                heights[index] += one.values().get(index);
                double top = axis.place(heights[index]);
                svg.box(
                        centre(index) - width / 2,
                        Math.min(top, base),
                        width,
                        Math.abs(base - top),
                        Svg.colour(one.colour()),
                        tooltip(one, index));
            }
            double y = legendRow(series.size() - 1 - row);
            svg.box(right() + 14, y - 6, 12, 12, Svg.colour(one.colour()), one.name());
            svg.text(right() + 32, y, one.name(), "start", Svg.INK);
        }
        return svg.toString();
    }

    private void mark(Series one, int index, double x, Axis axis) {
        String colour = Svg.colour(one.colour());
        double y = axis.place(one.values().get(index));
        svg.dot(x, y, colour, tooltip(one, index));
        if (one.intervals().isEmpty()) {
            return;
        }
        Interval interval = one.intervals().get(index);
        if (interval.isKnown()) {
            double low = axis.place(interval.low());
            double high = axis.place(interval.high());
            svg.line(colour, false, x - 5, low, x + 5, low, x, low, x, high, x - 5, high, x + 5, high);
        } else {
            svg.ring(x, y, colour, tooltip(one, index) + ", from too few solves for an interval");
        }
    }

    private Axis grid(List<Double> values) {
        DoubleSummaryStatistics range =
                values.stream().mapToDouble(Double::doubleValue).summaryStatistics();
        Axis axis = new Axis(Math.min(0, range.getMin()), Math.max(0, range.getMax()), BOTTOM, Svg.TOP);
        for (double tick : axis.ticks()) {
            svg.line(Svg.RULE, false, LEFT, axis.place(tick), right(), axis.place(tick));
            svg.text(LEFT - 8, axis.place(tick), Svg.number(tick), "end", Svg.MUTED);
        }
        return axis;
    }

    private String tooltip(Series one, int index) {
        return String.format(
                Locale.ROOT,
                "%s, %s: %.3f",
                one.name(),
                categories.get(index),
                one.values().get(index));
    }

    private double centre(int index) {
        return LEFT + slot * (index + 0.5);
    }

    private double right() {
        return LEFT + slot * categories.size();
    }

    private static double legendRow(int row) {
        return Svg.TOP + 6 + 20.0 * row;
    }
}
