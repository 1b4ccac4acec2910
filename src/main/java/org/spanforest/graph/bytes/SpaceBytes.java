package org.spanforest.graph.bytes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.spanforest.graph.spaces.MatrixSpace;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;

/** Points or a matrix as bytes, for a request to another machine. A function has none. */
public final class SpaceBytes {
    private SpaceBytes() {}

    public static void write(DataOutput out, Space space) throws IOException {
        out.writeBoolean(space instanceof PointSpace);
        if (space instanceof PointSpace points) {
            out.writeUTF(points.measure().name());
            out.writeInt(points.dimensions());
            writeDoubles(out, points.coordinates());
        } else {
            MatrixSpace matrix = (MatrixSpace) space;
            out.writeUTF(matrix.layout().name());
            out.writeInt(matrix.size());
            out.writeBoolean(matrix.isExact());
            Wire.writeList(out, Arrays.asList(matrix.rows()), SpaceBytes::writeDoubles);
        }
    }

    public static Space read(DataInput in) throws IOException {
        return in.readBoolean() ? readPoints(in) : readMatrix(in);
    }

    /** The coordinates are those that the measure has made, and making them again could change their last bits. */
    private static Space readPoints(DataInput in) throws IOException {
        Measure measure = Wire.readEnum(in, Measure.class);
        int dimensions = in.readInt();
        double[] coordinates = readDoubles(in);
        Wire.require(dimensions > 0 && coordinates.length % dimensions == 0, "its coordinates are not whole points");
        Wire.require(
                measure == Measure.ALLELES
                        || PointSpace.fault(coordinates, 0, coordinates.length, Measure.EUCLIDEAN) == null,
                "a coordinate is out of range");
        return new PointSpace(coordinates, dimensions, measure);
    }

    private static Space readMatrix(DataInput in) throws IOException {
        MatrixSpace.Layout layout = Wire.readEnum(in, MatrixSpace.Layout.class);
        int size = in.readInt();
        boolean exact = in.readBoolean();
        double[][] rows = Wire.readList(in, SpaceBytes::readDoubles).toArray(double[][]::new);
        Wire.require(
                size >= 0 && Arrays.stream(rows).mapToLong(row -> row.length).sum() >= Space.pairs(size),
                "its matrix has fewer entries than pairs");
        return new MatrixSpace(size, rows, layout, exact);
    }

    private static void writeDoubles(DataOutput out, double[] values) throws IOException {
        PackedColumn.write(out, values.length, index -> Double.doubleToRawLongBits(values[index]));
    }

    private static double[] readDoubles(DataInput in) throws IOException {
        return Arrays.stream(PackedColumn.read(in))
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
    }
}
