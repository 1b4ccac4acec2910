package org.spanforest.graph.bytes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.spanforest.graph.Graph;
import org.spanforest.graph.columns.EdgeColumns;

/** The content of a graph: its vertex count, the kind of its weights, and its three columns. */
public final class GraphBytes {
    /** The magic number is "SPG" and the version. */
    public static final ByteForm FORM = new ByteForm("graph", 0x53504701);

    private GraphBytes() {}

    public static void write(DataOutput out, EdgeColumns edges) throws IOException {
        write(out, edges, edges.edgeCount(), edge -> edge);
    }

    /** Writes a graph of only some of the edges. */
    static void write(DataOutput out, EdgeColumns edges, int count, IntUnaryOperator chosen) throws IOException {
        out.writeInt(edges.vertexCount());
        out.writeBoolean(edges.exact());
        PackedColumn.write(out, count, index -> edges.sources()[chosen.applyAsInt(index)]);
        PackedColumn.write(out, count, index -> edges.targets()[chosen.applyAsInt(index)]);
        PackedColumn.write(out, count, index -> edges.weights()[chosen.applyAsInt(index)]);
    }

    public static EdgeColumns read(DataInput in) throws IOException {
        int vertices = in.readInt();
        Wire.require(vertices >= 0 && vertices <= Graph.MAX_VERTICES, "its vertex count is out of range");
        boolean exact = in.readBoolean();
        int[] sources = PackedColumn.readBelow(in, vertices);
        int[] targets = PackedColumn.readBelow(in, vertices);
        long[] weights = PackedColumn.read(in);
        Wire.require(
                sources.length == weights.length && targets.length == weights.length, "its columns differ in length");
        Wire.require(
                exact || Arrays.stream(weights).noneMatch(bits -> Double.isNaN(Double.longBitsToDouble(bits))),
                "a weight is NaN");
        return new EdgeColumns(vertices, weights.length, sources, targets, weights, exact);
    }
}
