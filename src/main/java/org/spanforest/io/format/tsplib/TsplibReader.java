package org.spanforest.io.format.tsplib;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.spanforest.graph.spaces.FunctionSpace;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.graph.spaces.Space;
import org.spanforest.io.Format;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.Limits;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.Row;
import org.spanforest.io.table.DistancesFile;
import org.spanforest.io.table.MatrixEntries;
import org.spanforest.text.Escapes;

/** Reads TSPLIB's instances, whose distances are rounded by the rules of Reinelt's specification. */
public final class TsplibReader {
    public static final InputFormat FORMAT = new InputFormat() {
        @Override
        public boolean hasSignature(FileStart file) {
            return file.shows(
                    "(?m)^\\s*(DIMENSION\\s*:|EDGE_WEIGHT_TYPE\\s*:|(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION)");
        }

        @Override
        public Content read(FileStart file, EdgeCollector collector) throws IOException {
            return new TsplibReader(file.lines(), file.context()).read();
        }
    };

    /** The specification's own values, on which its published optima rest. */
    private static final double ROUGH_PI = 3.141592;

    private static final double EARTH_KM = 6378.388;

    private final Lines lines;
    private final Row row;
    private final DistancesFile file;
    private final Map<String, String> header = new HashMap<>();

    /** The next field of the row. */
    private int field;

    private TsplibReader(Lines lines, ReadContext context) {
        this.lines = lines;
        row = new Row(lines, Row.BLANKS);
        file = new DistancesFile(context, Format.TSPLIB);
    }

    private Content read() throws IOException {
        InputKind.TSPLIB_MATRIX.check(file.options);
        while (lines.next()) {
            String[] parts = lines.text().toUpperCase(Locale.ROOT).split(":", 2);
            String key = parts[0].strip();
            boolean explicit = "EXPLICIT".equals(header.get("EDGE_WEIGHT_TYPE"));
            if (key.equals(explicit ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION")) {
                Content content = explicit ? readMatrix() : readPoints();
                checkEnd();
                return content;
            }
            if (key.equals("EDGE_DATA_SECTION")) {
                throw new BadInput("TSPLIB's lists of edges are not read; save them as a table");
            }
            if (parts.length == 2) {
                header.put(key, parts[1].strip());
            }
        }
        throw new BadInput(0, "this TSPLIB file has no coordinates and no weights");
    }

    private Content readPoints() throws IOException {
        String type = required("EDGE_WEIGHT_TYPE");
        Measure measure =
                switch (type) {
                    case "EUC_2D", "EUC_3D", "GEO" -> Measure.ROUNDED;
                    case "MAN_2D", "MAN_3D" -> Measure.ROUNDED_MANHATTAN;
                    case "CEIL_2D" -> Measure.CEILING;
                    case "ATT" -> Measure.PSEUDO_EUCLIDEAN;
                    default -> throw new BadInput(0, "TSPLIB's distance " + Escapes.excerpt(type) + " is not read");
                };
        InputKind.TSPLIB_POINTS.check(file.options);
        int dimensions = type.endsWith("3D") ? 3 : 2;
        int size = size();
        DoubleStream.Builder coordinates = DoubleStream.builder();
        for (int point = 1; point <= size; point++) {
            if (!row.next("") || row.size() != dimensions + 1) {
                throw new BadInput("point " + point + " of " + size + " should be here, as an id and " + dimensions
                        + " coordinates");
            }
            file.label(Long.toString(row.integer(0, "the id")), point);
            field = 1;
            for (int axis = 0; axis < dimensions; axis++) {
                coordinates.add(nextNumber("the coordinate"));
            }
        }
        return type.equals("GEO")
                ? finishOnTheGlobe(
                        coordinates.build().map(TsplibReader::degrees).toArray())
                : file.finishPoints(coordinates.build().toArray(), dimensions, measure, false, type, 0);
    }

    private Content finishOnTheGlobe(double[] degrees) {
        double[] radians =
                Arrays.stream(degrees).map(angle -> ROUGH_PI * angle / 180).toArray();
        Space space = new FunctionSpace(
                degrees.length / 2,
                (first, second) -> {
                    double across = StrictMath.cos(radians[2 * first + 1] - radians[2 * second + 1]);
                    double apart = StrictMath.cos(radians[2 * first] - radians[2 * second]);
                    double together = StrictMath.cos(radians[2 * first] + radians[2 * second]);
                    double cosine = ((1 + across) * apart - (1 - across) * together) / 2;
                    return Math.floor(EARTH_KM * StrictMath.acos(Math.max(-1, Math.min(1, cosine))) + 1);
                },
                true);
        return new Content.Items(
                Format.TSPLIB, space, new PointLocations(degrees, 2, true), "GEO", Space.pairs(space.size()), 0);
    }

    /** The two digits after the point are minutes. */
    private static double degrees(double written) {
        double whole = (double) (long) written;
        return whole + 5 * (written - whole) / 3;
    }

    private Content readMatrix() throws IOException {
        String format = required("EDGE_WEIGHT_FORMAT");
        // A triangle by columns has the order of the other triangle by rows.
        MatrixSpace.Layout layout =
                switch (format.replace("_DIAG", "")) {
                    case "FULL_MATRIX" -> MatrixSpace.Layout.SQUARE;
                    case "LOWER_ROW", "UPPER_COL" -> MatrixSpace.Layout.LOWER;
                    case "UPPER_ROW", "LOWER_COL" -> MatrixSpace.Layout.UPPER;
                    default -> throw new BadInput(0, "TSPLIB has no layout " + Escapes.excerpt(format));
                };
        boolean diagonal = format.contains("_DIAG");
        int size = size();
        List<double[]> rows = new ArrayList<>();
        for (int item = 0; item < size; item++) {
            int length = layout == MatrixSpace.Layout.SQUARE
                    ? size
                    : layout == MatrixSpace.Layout.LOWER ? item : size - 1 - item;
            nextEntries(diagonal && layout == MatrixSpace.Layout.UPPER ? 1 : 0);
            rows.add(nextEntries(length));
            nextEntries(diagonal && layout == MatrixSpace.Layout.LOWER ? 1 : 0);
        }
        file.labelByNumber(size);
        MatrixEntries entries = new MatrixEntries(file, size, rows.toArray(double[][]::new), layout);
        entries.setZerosAreEdges(Double.NaN);
        return entries.finish();
    }

    /** The array grows as it is read, since the length is only the header's word. */
    private double[] nextEntries(int length) throws IOException {
        DoubleStream.Builder entries = DoubleStream.builder();
        for (int index = 0; index < length; index++) {
            entries.add(nextNumber("the entry"));
        }
        return entries.build().toArray();
    }

    private double nextNumber(String meaning) throws IOException {
        if (field == row.size()) {
            if (!row.next("") || Character.isLetter(lines.firstByte())) {
                throw new BadInput("the weights end too soon for a DIMENSION of " + size());
            }
            field = 0;
        }
        double number = file.number(row, field++, meaning);
        if (!Double.isFinite(number)) {
            throw new BadInput(meaning + " is missing or infinite");
        }
        return number;
    }

    private void checkEnd() throws IOException {
        if (field < row.size() || (row.next("") && !Character.isLetter(lines.firstByte()))) {
            throw new BadInput("there are more numbers than a DIMENSION of " + size() + " has");
        }
    }

    private int size() {
        long size = IntegerIds.canonical(required("DIMENSION")).orElse(0);
        if (size < 1) {
            throw new BadInput(0, "TSPLIB's DIMENSION must be a count of 1 or more");
        }
        return Limits.checkVertices(size);
    }

    private String required(String key) {
        String value = header.get(key);
        if (value == null) {
            throw new BadInput(0, "this TSPLIB file has no " + key);
        }
        return value;
    }
}
