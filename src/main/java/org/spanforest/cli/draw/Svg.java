package org.spanforest.cli.draw;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.spanforest.text.Escapes;

/** Collects shapes and grows to hold them. All text is escaped here. */
final class Svg {
    static final String INK = "#1f2933";
    static final String MUTED = "#616e7c";
    static final String NOISE = "#b8bec6";
    static final String RULE = "#d9dee4";
    static final int MARGIN = 16;

    /** Where a picture may start, below its heading. */
    static final int TOP = 72;

    /** Okabe and Ito's colours, which people with any kind of colour vision can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    /** Paul Tol's muted colours, which are made for the same purpose, and black. */
    private static final List<String> MORE_COLOURS = List.of(
            "#332288", "#cc6677", "#117733", "#88ccee", "#ddcc77", "#882255", "#44aa99", "#999933", "#aa4499",
            "#000000");

    static final int MOST_COLOURS = MORE_COLOURS.size();

    private final StringBuilder shapes = new StringBuilder();
    private final double headingWidth;
    private double width;
    private double height;

    Svg(String title, String subtitle) {
        shapes.append(format(
                "<text x=\"%d\" y=\"28\" font-size=\"16\" font-weight=\"bold\" fill=\"%s\">%s</text>%n",
                MARGIN, INK, Escapes.xml(title)));
        text(MARGIN, 44, subtitle, "start", MUTED);
        headingWidth = Math.max(width, MARGIN + widthOf(title) * 1.45);
        width = 0;
    }

    static String colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    /** Returns colours for this many things, or as many as can be told apart. */
    static List<String> colours(int count) {
        return count <= COLOURS.size() ? COLOURS : MORE_COLOURS;
    }

    /** Returns an estimate that errs on the wide side, since the viewer picks the font. */
    static double widthOf(String text) {
        return text.codePoints()
                .mapToDouble(point -> point > 0x2E7F || "mwMW@%".indexOf(point) >= 0
                        ? 12
                        : Character.isLowerCase(point) || point < '0' ? 6.6 : 8)
                .sum();
    }

    static String number(double value) {
        return number(value, 7);
    }

    /** Returns three significant digits, or all those before the point of a number below a million. */
    static String brief(double value) {
        return number(
                value, Math.abs(value) >= 1000 && Math.abs(value) < 1e6 ? 1 + (int) Math.log10(Math.abs(value)) : 3);
    }

    private static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return value > 0 ? "\u221e" : "-\u221e";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e7 && Math.abs(value) >= 1e-4 ? rounded.toPlainString() : rounded.toString();
    }

    /** Draws text that is centred on {@code y}; {@code anchor} is start, middle or end. */
    void text(double x, double y, String text, String anchor, String colour) {
        shapes.append(format(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>%n",
                x, y + 4, anchor, colour, Escapes.xml(text)));
        cover(x + (anchor.equals("end") ? 0 : widthOf(text) / (anchor.equals("middle") ? 2 : 1)), y + 8);
    }

    /** Draws a line through points given as x, y, x, y and so on. */
    void line(String colour, boolean dashed, double... points) {
        StringJoiner path = new StringJoiner(" ");
        for (int index = 0; index < points.length; index += 2) {
            path.add(format("%.1f,%.1f", points[index], points[index + 1]));
            cover(points[index], points[index + 1]);
        }
        shapes.append(format(
                "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"%s/>%n",
                path, colour, colour.equals(RULE) ? "1" : "1.6", dashed ? " stroke-dasharray=\"5 4\"" : ""));
    }

    /** Draws many straight strokes, each as x, y, x, y, in few elements. One of no length is a dot. */
    void strokes(String colour, double thickness, Stream<double[]> strokes) {
        for (Iterator<double[]> each = strokes.iterator(); each.hasNext(); ) {
            shapes.append(format(
                    "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\" stroke-linecap=\"round\" d=\"",
                    colour, thickness));
            // XML parsers limit the length of an attribute.
            for (int count = 0; count < 2000 && each.hasNext(); count++) {
                double[] ends = each.next();
                for (int at = 0; at < ends.length; at += 2) {
                    shapes.append(at == 0 ? 'M' : 'L')
                            .append(Math.rint(10 * ends[at]) / 10)
                            .append(' ')
                            .append(Math.rint(10 * ends[at + 1]) / 10);
                    cover(ends[at], ends[at + 1]);
                }
            }
            shapes.append("\"/>\n");
        }
    }

    void dot(double x, double y, String colour, String tooltip) {
        dot(x, y, 3.5, colour, tooltip);
    }

    /** An empty tooltip is left out. */
    void dot(double x, double y, double radius, String colour, String tooltip) {
        shapes.append(format(
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\">%s</circle>%n",
                x, y, radius, colour, title(tooltip)));
        cover(x + radius, y + radius);
    }

    /** Draws the part of a disc between two shares of a turn, counted clockwise from the top. */
    void slice(double x, double y, double radius, double from, double to, String colour, String tooltip) {
        shapes.append(format(
                "<path d=\"M%.1f %.1fl%.2f %.2fA%.1f %.1f 0 %d 1 %.2f %.2fz\" fill=\"%s\">%s</path>%n",
                x,
                y,
                radius * Math.sin(2 * Math.PI * from),
                -radius * Math.cos(2 * Math.PI * from),
                radius,
                radius,
                to - from > 0.5 ? 1 : 0,
                x + radius * Math.sin(2 * Math.PI * to),
                y - radius * Math.cos(2 * Math.PI * to),
                colour,
                title(tooltip)));
        cover(x + radius, y + radius);
    }

    /** Draws a square with a dark edge. */
    void square(double x, double y, double halfSide, String colour, String tooltip) {
        shapes.append(format(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%3$.1f\" fill=\"%s\" stroke=\"%s\">%s</rect>%n",
                x - halfSide, y - halfSide, 2 * halfSide, colour, INK, title(tooltip)));
        cover(x + halfSide, y + halfSide);
    }

    /** Returns the right edge of all that has been drawn below the heading. */
    double right() {
        return width;
    }

    private static String title(String tooltip) {
        return tooltip.isEmpty() ? "" : "<title>" + Escapes.xml(tooltip) + "</title>";
    }

    /** Draws a hollow dot, which covers a plain one at the same place. */
    void ring(double x, double y, String colour, String tooltip) {
        shapes.append(format(
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4.5\" fill=\"white\" stroke=\"%s\">%s</circle>%n",
                x, y, colour, title(tooltip)));
        cover(x, y);
    }

    void box(double x, double y, double boxWidth, double boxHeight, String colour, String tooltip) {
        shapes.append(format(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"><title>%s</title></rect>%n",
                x, y, boxWidth, boxHeight, colour, Escapes.xml(tooltip)));
        cover(x + boxWidth, y + boxHeight);
    }

    @Override
    public String toString() {
        return format(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$.0f\" height=\"%2$.0f\""
                        + " viewBox=\"0 0 %1$.0f %2$.0f\""
                        + " font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">%n"
                        + "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>%n%3$s</svg>%n",
                Math.max(width, headingWidth) + MARGIN, height + MARGIN, shapes);
    }

    private void cover(double x, double y) {
        width = Math.max(width, x);
        height = Math.max(height, y);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a further dependency.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
