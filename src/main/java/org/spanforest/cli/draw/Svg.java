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

    static final int COLOUR_COUNT = COLOURS.size();

    private final StringBuilder shapes = new StringBuilder();
    private double width;
    private double height;

    Svg(String title, String subtitle) {
        shapes.append(format(
                "<text x=\"%d\" y=\"28\" font-size=\"16\" font-weight=\"bold\" fill=\"%s\">%s</text>%n",
                MARGIN, INK, Escapes.xml(title)));
        cover(MARGIN + widthOf(title) * 1.45, 0);
        text(MARGIN, 44, subtitle, "start", MUTED);
    }

    static String colour(int index) {
        return COLOURS.get(index % COLOURS.size());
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
        if (!Double.isFinite(value)) {
            return value > 0 ? "\u221e" : "-\u221e";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(7)).stripTrailingZeros();
        return Math.abs(value) < 1e7 && Math.abs(value) >= 1e-4 ? rounded.toPlainString() : rounded.toString();
    }

    /** Draws text that is centred on {@code y}; {@code anchor} is start, middle or end. */
    void text(double x, double y, String text, String anchor, String colour) {
        shapes.append(format(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>%n",
                x, y + 4, anchor, colour, Escapes.xml(text)));
        cover(x + (anchor.equals("end") ? 0 : widthOf(text) / (anchor.equals("middle") ? 2 : 1)), y + 8);
    }

    /** Draws text that starts at a point and runs outwards at an angle, and is never upside down. */
    void spoke(double x, double y, double radians, String text) {
        boolean left = Math.cos(radians) < 0;
        shapes.append(format(
                "<text transform=\"translate(%.1f %.1f) rotate(%.1f)\" y=\"4\" text-anchor=\"%s\""
                        + " fill=\"%s\">%s</text>%n",
                x, y, Math.toDegrees(radians) + (left ? 180 : 0), left ? "end" : "start", INK, Escapes.xml(text)));
        cover(x + Math.cos(radians) * widthOf(text), y + Math.sin(radians) * widthOf(text));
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
        shapes.append(format(
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"><title>%s</title></circle>%n",
                x, y, colour, Escapes.xml(tooltip)));
        cover(x, y);
    }

    /** Draws a hollow dot, which covers a plain one at the same place. */
    void ring(double x, double y, String colour, String tooltip) {
        shapes.append(format(
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4.5\" fill=\"white\" stroke=\"%s\"><title>%s</title></circle>%n",
                x, y, colour, Escapes.xml(tooltip)));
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
                width + MARGIN, height + MARGIN, shapes);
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
