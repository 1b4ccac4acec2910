package org.spanforest.io.distances;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanforest.common.distances.MatrixSpace;
import org.spanforest.common.distances.Measure;
import org.spanforest.common.distances.PointLocations;
import org.spanforest.common.distances.PointSpace;
import org.spanforest.common.distances.Space;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.bytes.Limits;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.ParsedDistances;
import org.spanforest.io.edges.ReadOptions;
import org.spanforest.io.scan.Row;
import org.spanforest.io.scan.WeightText;
import org.spanforest.io.vertices.DeclaredVertices;

/**
 * What the readers of points and matrices share: their numbers, their labels and their report. Each file has its own.
 */
public final class DistancesFile {
    /** Doubles hold every whole number up to this. */
    private static final double LARGEST_EXACT = 0x1p53;

    final ReadOptions options;

    private final EdgeCollector collector;
    private final WeightText numbers = new WeightText();
    private boolean hasFraction;
    private boolean hasHugeInteger;

    /** Refuses at once if the caller needs edges. {@code kind} says what the file is. */
    public DistancesFile(EdgeCollector collector, String kind) {
        this.collector = collector;
        options = collector.options;
        if (!options.takesDistances) {
            throw new BadInput(
                    0,
                    "this is " + kind
                            + ", not a list of edges, so it must be the only file, and goes with neither"
                            + " --stream, --rows nor --cluster (in the library, use readInput)");
        }
        refuseOption(options.source != null || options.target != null, "--source or --target", kind);
        refuseOption(options.weight != null, "--weight", kind);
    }

    static void refuseOption(boolean given, String option, String kind) {
        if (given) {
            throw new BadInput(0, "this is " + kind + ", to which " + option + " cannot apply");
        }
    }

    void note(String note) {
        collector.note(note);
    }

    void adoptDecimalMark(Stream<String> cells, char separator) {
        if (cells.anyMatch(cell -> WeightText.showsDecimalComma(cell, separator))) {
            numbers.useDecimalComma();
            note("the numbers have decimal commas");
        }
    }

    /** Returns a field's number, or NaN if the field is missing. {@code meaning} is what a message calls it. */
    double number(Row row, int field, String meaning) {
        if (!numbers.parse(row, field, meaning)) {
            return Double.NaN;
        }
        return numbers.isExact() ? whole(numbers.value()) : Double.longBitsToDouble(numbers.value());
    }

    double whole(long value) {
        hasHugeInteger |= Math.abs((double) value) >= LARGEST_EXACT;
        return (double) value;
    }

    /** Labels the next item. A missing or repeated label gets {@code #} and the number of its row. */
    void label(String label, long row) {
        int known = collector.vertices.size();
        String unique = label.isEmpty() ? "#" + row : label;
        while (collector.vertices.text(unique) < known) {
            unique += "#" + row;
        }
    }

    void labelByNumber(int items) {
        collector.vertices.declare(new DeclaredVertices(1, Limits.checkVertices(items), 0, 0));
    }

    void finishPoints(
            double[] coordinates, int dimensions, Measure measure, boolean geographic, String weight, long skipped) {
        PointSpace points;
        try {
            points = PointSpace.of(coordinates, dimensions, measure);
        } catch (IllegalArgumentException refused) {
            throw new BadInput(0, String.valueOf(refused.getMessage()));
        }
        if (hasHugeInteger) {
            note("whole coordinates beyond 2^53 were rounded to doubles");
        }
        finish(
                new ParsedDistances(points, new PointLocations(coordinates, dimensions, geographic)),
                weight,
                Space.pairs(points.size()),
                skipped);
    }

    /** {@code zerosAreEdges} is true if the format says so, and false if it leaves that open. */
    void finishMatrix(int size, double[][] rows, MatrixSpace.Layout layout, boolean zerosAreEdges) {
        refuseOption(
                options.points != null || options.metric != null || options.label != null,
                "--points, --metric or --label",
                "a matrix");
        Optional<Boolean> zeros = Optional.ofNullable(options.zerosAreEdges)
                .or(() -> zerosAreEdges ? Optional.of(true) : Optional.empty());
        for (int row = 0; row < rows.length; row++) {
            checkEntries(rows[row], layout == MatrixSpace.Layout.SQUARE ? row : -1, zeros);
        }
        if (hasHugeInteger && !hasFraction) {
            throw new BadInput(
                    0, "a matrix holds whole numbers exactly only below 2^53; write its entries as a list of edges");
        }
        if (layout == MatrixSpace.Layout.SQUARE && hasUnequalPair(rows)) {
            note("the matrix is not symmetric; of (i, j) and (j, i), the better counts");
        }
        MatrixSpace matrix = new MatrixSpace(size, rows, layout, !hasFraction);
        long edges = 0;
        for (int first = 0; first < size; first++) {
            for (int second = first + 1; second < size; second++) {
                edges += Double.isNaN(matrix.weight(first, second, false)) ? 0 : 1;
            }
        }
        finish(new ParsedDistances(matrix, null), "the entries", edges, 0);
    }

    void finish(ParsedDistances items, String weight, long edges, long skipped) {
        collector.useWeight(weight);
        collector.takeDistances(items, edges, skipped);
    }

    /** Returns whether a square has the marks of distances or similarities: one value on its diagonal, or symmetry. */
    static boolean looksLikeDistances(double[][] square) {
        return IntStream.range(0, square.length).allMatch(row -> Double.compare(square[row][row], square[0][0]) == 0)
                || !hasUnequalPair(square);
    }

    private static boolean hasUnequalPair(double[][] square) {
        for (int row = 0; row < square.length; row++) {
            for (int column = 0; column < row; column++) {
                if (square[row][column] < square[column][row] || square[row][column] > square[column][row]) {
                    return true;
                }
            }
        }
        return false;
    }

    private void checkEntries(double[] entries, int diagonal, Optional<Boolean> zerosAreEdges) {
        for (int column = 0; column < entries.length; column++) {
            double entry = entries[column];
            if (column == diagonal || Double.isNaN(entry)) {
                continue;
            }
            if (entry == 0 && zerosAreEdges.isEmpty()) {
                throw new BadInput(
                        0,
                        "this matrix has a zero off its diagonal; give --zeros edge if that is a"
                                + " distance, or --zeros none if it means no edge");
            }
            entries[column] = entry == 0 && !zerosAreEdges.orElseThrow() ? Double.NaN : entry + 0.0;
            hasFraction |= entry != Math.rint(entry) || Math.abs(entry) > 0x1p62;
        }
    }
}
