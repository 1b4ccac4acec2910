package org.spanforest.io.format.numpy;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.spanforest.graph.Metric;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.io.Format;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.bytes.DecodedInput;
import org.spanforest.io.table.DistancesFile;
import org.spanforest.io.table.MatrixEntries;
import org.spanforest.io.table.PointFilter;
import org.spanforest.io.table.infer.ColumnList;

/** Reads a NumPy array as points, as a square matrix, or as the condensed one of SciPy's {@code pdist}. */
public final class NpyReader {
    public static final InputFormat FORMAT = new InputFormat() {
        @Override
        public boolean hasSignature(FileStart file) {
            return file.input().isNumpy();
        }

        @Override
        public Content read(FileStart file, EdgeCollector collector) throws IOException {
            return NpyReader.read(file.input(), file.context());
        }
    };

    private NpyReader() {}

    private static Content read(DecodedInput input, ReadContext context) throws IOException {
        DistancesFile file = new DistancesFile(context, Format.NPY);
        NpyArray array = NpyArray.open(input, file);
        boolean matrix = file.options.is(Option.FORMAT, "matrix");
        if (!matrix && (file.options.asksForPoints() || (!array.isFlat() && array.rows() != array.columns()))) {
            return readPoints(array, file);
        }
        InputKind.MATRIX.check(file.options);
        file.findings.settle(Option.FORMAT.to("matrix"));
        int size = array.isFlat() ? MatrixSpace.sizeFor(array.rows()) : array.rows();
        if (size < 0) {
            throw new BadInput(
                    0,
                    "no matrix has " + array.rows() + " pairs; give ",
                    Option.POINTS.to(1),
                    " if these are points on a line");
        }
        file.labelByNumber(size);
        if (array.isFlat()) {
            if (!matrix) {
                file.findings.guessBetween(
                        "the values were taken as the pairs of " + size
                                + " items, in row order, and not as points on a line",
                        Option.FORMAT.to("matrix"),
                        Option.POINTS.to(1));
            }
            return new MatrixEntries(file, size, new double[][] {array.readFlat()}, MatrixSpace.Layout.CONDENSED)
                    .finish();
        }
        if (size != array.columns()) {
            throw new BadInput(0, "a matrix must be square, not " + array.rows() + " by " + array.columns());
        }
        MatrixEntries square = new MatrixEntries(file, size, array.readSquare(), MatrixSpace.Layout.SQUARE);
        square.checkSquare(() -> Option.POINTS.to("1-"));
        return square.finish();
    }

    private static void refuseEdges(NpyArray array, double[] values) {
        IntPredicate isCount = index -> values[index] >= 0 && values[index] % 1 == 0;
        if (array.columns() == 3
                && IntStream.range(0, array.rows()).allMatch(row -> isCount.test(3 * row) && isCount.test(3 * row + 1))
                && !IntStream.range(0, array.rows()).allMatch(row -> isCount.test(3 * row + 2))) {
            throw new BadInput(
                    0,
                    "the rows could be points or edges; give ",
                    Option.POINTS.to("1-"),
                    " for points, or save edges as text");
        }
    }

    private static Content readPoints(NpyArray array, DistancesFile file) throws IOException {
        InputKind.NUMPY_POINTS.check(file.options);
        double[] values = array.readFlat();
        if (!file.options.asksForPoints() && !file.options.has(ReadOptions.Mode.NEEDS_DISTANCES)) {
            refuseEdges(array, values);
        }
        String list = Objects.requireNonNullElse(file.options.get(Option.POINTS), "1-");
        List<Integer> columns = ColumnList.resolve(Option.POINTS, list, List.of(), array.columns());
        Metric metric = file.options.metricOr(Metric.EUCLIDEAN);
        file.findings.settle(Option.POINTS.to(list).and(Option.METRIC.to(metric)));
        if (metric == Metric.HAVERSINE && columns.size() != 2) {
            throw new BadInput(0, "haversine needs a latitude and a longitude; choose them with ", Option.POINTS);
        }
        return takePoints(array, values, columns, metric, file);
    }

    /** If every column is a coordinate, the points stay in the array that was read, which may fill most of the heap. */
    private static Content takePoints(
            NpyArray array, double[] values, List<Integer> columns, Metric metric, DistancesFile file) {
        int dimensions = columns.size();
        int[] chosen = columns.stream().mapToInt(Integer::intValue).toArray();
        boolean whole =
                Arrays.equals(chosen, IntStream.range(0, array.columns()).toArray());
        double[] coordinates = whole ? values : new double[array.rows() * dimensions];
        PointFilter filter = new PointFilter(file.options, file.findings, metric);
        IntArrayList kept = new IntArrayList();
        for (int row = 0; row < array.rows(); row++) {
            int from = kept.size() * dimensions;
            for (int axis = 0; axis < dimensions; axis++) {
                double value = values[row * array.columns() + chosen[axis]];
                coordinates[from + axis] =
                        metric == Metric.ALLELES ? filter.profiles().numberOf(value) : value;
            }
            int number = row + 1;
            if (filter.keeps(
                    coordinates,
                    from,
                    dimensions,
                    cause -> new BadInput(0, "in row " + number + ", " + cause),
                    () -> () -> "row " + number)) {
                kept.addInt(number);
            }
        }
        long skipped =
                filter.finish(dimensions == 2 ? Option.POINTS.to((chosen[1] + 1) + "," + (chosen[0] + 1)) : null);
        filter.warnOfRadians();
        if (skipped == 0) {
            file.labelByNumber(array.rows());
        } else {
            kept.forEachOrderedInt(row -> file.label(Integer.toString(row), row));
        }
        return file.finishPoints(
                skipped == 0 ? coordinates : Arrays.copyOf(coordinates, kept.size() * dimensions),
                dimensions,
                Measure.of(metric),
                metric == Metric.HAVERSINE,
                metric + " distance over " + dimensions + " columns",
                skipped);
    }
}
