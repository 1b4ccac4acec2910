package org.spanforest.io.table;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Space;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.NoEdge;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.table.infer.MatrixSigns;

/** Decides what the entries of a matrix mean, once its shape is known. It changes the rows in place. */
public final class MatrixEntries {
    /** A negative entry is too large to be a rounding error if it exceeds this share of the greatest entry. */
    private static final double ROUNDING_SHARE = 1e-3;

    private final DistancesFile file;
    private final ReadOptions options;
    private final int size;
    private final double[][] rows;
    private final MatrixSpace.Layout layout;
    private final boolean takesOneMinus;
    private final boolean dropsZeros;

    private boolean hasOnesOnDiagonal;

    /** Whether the format or an option says what a zero is. As a similarity it is a distance of 1, and so an edge. */
    private boolean zerosAreSettled;

    private double marker = Double.NaN;

    // These describe the entries that are edges.
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private boolean hasOtherNegativeThanMinusOne;
    private boolean hasFraction;

    public MatrixEntries(DistancesFile file, int size, double[][] rows, MatrixSpace.Layout layout) {
        this.file = file;
        this.size = size;
        this.rows = rows;
        this.layout = layout;
        options = file.options;
        takesOneMinus = options.is(Option.ONE_MINUS, true);
        dropsZeros = options.is(Option.ZEROS, Option.NONE);
        zerosAreSettled = takesOneMinus || options.has(Option.ZEROS);
        hasOnesOnDiagonal = layout == MatrixSpace.Layout.SQUARE
                && IntStream.range(0, size).allMatch(row -> MatrixSigns.areNear(rows[row][row], 1));
    }

    /** Says that a triangle had ones on its diagonal, which the rows do not hold. */
    void setOnesOnDiagonal() {
        hasOnesOnDiagonal = true;
    }

    /**
     * Records that the format takes a zero for an edge, and which value means no edge in it, or NaN if none does. The
     * user's options override both.
     */
    public void setZerosAreEdges(double markerOfNoEdge) {
        zerosAreSettled = true;
        marker = takesOneMinus ? Double.NaN : markerOfNoEdge;
    }

    /**
     * Refuses a square that is neither symmetric nor constant along its diagonal, since it is then unlikely to hold
     * distances or similarities.
     */
    public void checkSquare(Supplier<Message> asPoints) {
        boolean even = IntStream.range(0, size)
                .allMatch(row -> Double.compare(rows[row][row], rows[0][0]) == 0
                        || (rows[row][row] % 1 != 0 && MatrixSigns.areNear(rows[row][row], rows[0][0])));
        if (!even && hasUnequalPair() && !options.is(Option.FORMAT, "matrix")) {
            throw BadInput.ambiguous(
                    0,
                    "this square of numbers is neither symmetric nor constant on its diagonal; give ",
                    Option.FORMAT.to("matrix"),
                    " if it is a matrix; if its rows are points, give ",
                    asPoints.get());
        }
    }

    public Content finish() {
        if (options.has(Option.NO_EDGE)) {
            NoEdge given = NoEdge.of(options.get(Option.NO_EDGE));
            marker = given == null ? Double.NaN : given.value();
        }
        long marked = 0;
        for (int row = 0; row < rows.length; row++) {
            marked += removeAbsentEdges(rows[row], layout == MatrixSpace.Layout.SQUARE ? row : -1);
        }
        if (marked > 0) {
            file.findings.note("entries with the marker of no edge (" + marked + ") were left out");
        }
        if (file.hasHugeInteger() && !hasFraction) {
            throw new BadInput(
                    0, "a matrix holds whole numbers exactly only below 2^53; write its entries as a list of edges");
        }
        if (layout == MatrixSpace.Layout.SQUARE && hasUnequalPair()) {
            file.findings.note("the matrix is not symmetric; of (i, j) and (j, i), the better counts");
        }
        if (takesOneMinus) {
            subtractFromOne();
        } else {
            checkDistances(marked > 0);
        }
        return file.finishMatrix(new MatrixSpace(size, rows, layout, !hasFraction));
    }

    private void subtractFromOne() {
        if (greatest > 1 + Space.ROUNDING) {
            throw new BadInput(
                    0, "", Option.ONE_MINUS, " needs similarities of at most 1, but this matrix has " + greatest);
        }
        replaceEntries(entry -> Math.max(0, 1 - entry));
    }

    private void checkDistances(boolean hasMarkers) {
        if (least == -1 && !hasOtherNegativeThanMinusOne && !hasMarkers && !options.has(Option.NO_EDGE)) {
            file.findings.guessBetween(
                    "-1 was taken as a distance, though no other entry is negative",
                    Option.NO_EDGE.to(Option.NONE),
                    Option.NO_EDGE.to(-1));
        }
        if (least < 0 && -least <= Math.min(Space.ROUNDING, ROUNDING_SHARE * greatest)) {
            replaceEntries(entry -> Math.max(0, entry));
            file.findings.note("entries that are below zero only by rounding, down to " + least + ", were taken as 0");
        }
        if (hasOnesOnDiagonal && least < 1 && greatest <= 1 + Space.ROUNDING) {
            warnOfSimilarities();
        }
    }

    private void warnOfSimilarities() {
        if (options.has(Option.ONE_MINUS) || options.has(ReadOptions.Mode.MAXIMISES)) {
            return;
        }
        file.findings.warn(
                "the entries were taken as distances, but a diagonal of ones, with no greater entry,"
                        + " suggests similarities, such as correlations; give ",
                Option.ONE_MINUS.to(true),
                " to make distances of them",
                options.has(ReadOptions.Mode.NEEDS_DISTANCES)
                        ? ""
                        : Message.of(
                                ", or ", new Message("--maximum", "Objective.MAXIMUM"), " to join the most similar"));
    }

    private void replaceEntries(DoubleUnaryOperator change) {
        for (double[] row : rows) {
            for (int column = 0; column < row.length; column++) {
                row[column] = change.applyAsDouble(row[column]);
            }
        }
    }

    private boolean hasUnequalPair() {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < row; column++) {
                double lower = rows[row][column];
                double upper = rows[column][row];
                if ((lower < upper || lower > upper)
                        && ((lower % 1 == 0 && upper % 1 == 0) || !MatrixSigns.areNear(lower, upper))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Replaces the entries of a row that mean no edge by NaN, and returns how many of them were the no-edge marker. */
    private int removeAbsentEdges(double[] entries, int diagonal) {
        int marked = 0;
        for (int column = 0; column < entries.length; column++) {
            if (column == diagonal) {
                continue;
            }
            if (entries[column] == marker) {
                marked++;
                entries[column] = Double.NaN;
            } else if (entries[column] == 0) {
                entries[column] = meaningOfZero();
            }
            if (!Double.isNaN(entries[column])) {
                describe(entries[column]);
            }
        }
        return marked;
    }

    private void describe(double entry) {
        least = entry < least ? entry : least;
        greatest = entry > greatest ? entry : greatest;
        hasOtherNegativeThanMinusOne |= entry < 0 && entry != -1;
        hasFraction |= entry != Math.rint(entry) || Math.abs(entry) > 0x1p62;
    }

    private double meaningOfZero() {
        if (!zerosAreSettled) {
            throw new BadInput(
                    0,
                    "this matrix has a zero off its diagonal; give ",
                    Option.ZEROS.to("edge"),
                    " if that is a distance, or ",
                    Option.ZEROS.to(Option.NONE),
                    " if it means no edge");
        }
        return dropsZeros ? Double.NaN : 0.0;
    }
}
