package org.spanforest.io.table;

import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;
import org.spanforest.io.Format;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.read.vertices.DeclaredVertices;
import org.spanforest.io.read.vertices.VertexNumberer;

/**
 * What the readers of points and matrices share: their numbers, their labels and their report. Each file has its own.
 */
public final class DistancesFile {
    /** Doubles hold every whole number up to this. */
    private static final double LARGEST_EXACT = 0x1p53;

    public final ReadOptions options;

    public final Findings findings;
    final WeightText numbers;

    private final Format format;
    private final VertexNumberer vertices;

    private boolean hasHugeInteger;

    public DistancesFile(ReadContext context, Format format) {
        this.format = format;
        options = context.options();
        findings = context.findings();
        findings.isPointsOrMatrix = true;
        vertices = context.vertices();
        numbers = new WeightText(options.get(Option.DECIMAL_MARK));
    }

    /** Returns a field's number, or NaN if the field is missing. {@code meaning} is what a message calls it. */
    public double number(Row row, int field, String meaning) {
        if (!numbers.parse(row, field, meaning)) {
            return Double.NaN;
        }
        return numbers.isExact() ? whole(numbers.value()) : Double.longBitsToDouble(numbers.value());
    }

    public double whole(long value) {
        hasHugeInteger |= Math.abs((double) value) >= LARGEST_EXACT;
        return (double) value;
    }

    /** Labels the next item. A missing or repeated label gets {@code #} and the number of its row. */
    public void label(String label, long row) {
        int known = vertices.size();
        String unique = label.isEmpty() ? "#" + row : label;
        while (vertices.text(unique) < known) {
            unique += "#" + row;
        }
    }

    public void labelByNumber(int items) {
        vertices.declare(new DeclaredVertices(1, Limits.checkVertices(items), 0, 0));
    }

    public Content.Items finishPoints(
            double[] coordinates, int dimensions, Measure measure, boolean geographic, String weight, long skipped) {
        PointSpace points;
        try {
            points = PointSpace.of(coordinates, dimensions, measure);
        } catch (IllegalArgumentException refused) {
            throw new BadInput(0, String.valueOf(refused.getMessage()));
        }
        if (hasHugeInteger) {
            findings.note("whole coordinates beyond 2^53 were rounded to doubles");
        }

        // Codes lie nowhere, and under the cosine only directions count.
        PointLocations locations = measure.comparesOnly()
                ? null
                : new PointLocations(
                        measure == Measure.COSINE ? points.coordinates() : coordinates, dimensions, geographic);
        return new Content.Items(format, points, locations, weight, Space.pairs(points.size()), skipped);
    }

    /** Returns whether some number was whole, and too large for a double to hold exactly. */
    boolean hasHugeInteger() {
        return hasHugeInteger;
    }

    Content finishMatrix(MatrixSpace matrix) {
        long edges = 0;
        for (int first = 0; first < matrix.size(); first++) {
            for (int second = first + 1; second < matrix.size(); second++) {
                edges += Double.isNaN(matrix.weight(first, second, false)) ? 0 : 1;
            }
        }
        return new Content.Items(
                format,
                matrix,
                null,
                options.is(Option.ONE_MINUS, true) ? "one minus the entries" : "the entries",
                edges,
                0);
    }
}
