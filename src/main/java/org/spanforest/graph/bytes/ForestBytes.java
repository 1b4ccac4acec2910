package org.spanforest.graph.bytes;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;
import org.spanforest.graph.columns.DisjointSets;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;

/**
 * The content of a forest: its edges as a graph, their positions, its components, its total, its bound and its
 * statistics.
 */
public final class ForestBytes {
    /** The magic number is "SPT" and the version. */
    public static final ByteForm FORM = new ByteForm("forest", 0x53505401);

    private ForestBytes() {}

    public static void write(DataOutput out, Forest forest) throws IOException {
        ForestParts parts = GRAPH_ACCESS.parts(forest);
        out.writeUTF(forest.objective().name());
        GraphBytes.write(out, parts.columns(), parts.size(), index -> parts.edges()[index]);
        out.writeLong(parts.inputEdges());
        PackedColumn.write(out, parts.size(), forest::position);
        // The edges imply these. But then the vertex count alone would make a reader allocate.
        PackedColumn.write(out, forest.vertexCount(), forest::component);
        for (Number sum : List.of(parts.total(), parts.lowerBound())) {
            if (sum instanceof BigInteger exact) {
                Wire.writeBytes(out, exact.toByteArray());
            } else {
                out.writeDouble(sum.doubleValue());
            }
        }
        Wire.writeList(out, forest.rounds(), ForestBytes::writeRound);
        out.writeInt(forest.phases());
    }

    public static Forest read(DataInput in) throws IOException {
        Objective objective = Wire.readEnum(in, Objective.class);
        EdgeColumns edges = GraphBytes.read(in);
        int size = edges.edgeCount();
        long inputEdges = in.readLong();
        long[] positions = PackedColumn.read(in);
        Wire.require(
                positions.length == size && PackedColumn.ascends(positions, inputEdges),
                "its positions are out of order");
        int[] components = PackedColumn.readBelow(in, edges.vertexCount());
        Wire.require(
                components.length == edges.vertexCount() && areTrees(edges, components), "its edges are not its trees");

        ForestParts parts = new ForestParts(
                edges,
                size,
                IntStream.range(0, size).toArray(),
                positions,
                inputEdges,
                components,
                readSum(in, edges.exact()),
                readSum(in, edges.exact()));
        return GRAPH_ACCESS.forest(
                parts, objective, List.copyOf(Wire.readList(in, ForestBytes::readRound)), in.readInt());
    }

    private static Number readSum(DataInput in, boolean exact) throws IOException {
        if (!exact) {
            return in.readDouble();
        }
        byte[] digits = Wire.readBytes(in);
        Wire.require(digits.length > 0, "it has no total");
        return new BigInteger(digits);
    }

    /** Returns whether the edges close no cycle, and the components number their trees by their lowest vertices. */
    private static boolean areTrees(EdgeColumns edges, int[] components) {
        int trees = Arrays.stream(components).max().orElse(-1) + 1;
        return edges.edgeCount() == components.length - trees
                && Arrays.equals(components, DisjointSets.componentsOf(edges));
    }

    private static void writeRound(DataOutput out, Round round) throws IOException {
        out.writeInt(round.number());
        out.writeInt(round.components());
        out.writeLong(round.edges());
        out.writeInt(round.merges());
        for (Duration time : List.of(round.scan(), round.merge(), round.contract(), round.waiting())) {
            out.writeLong(time.toNanos());
        }
    }

    private static Round readRound(DataInput in) throws IOException {
        return new Round(
                in.readInt(),
                in.readInt(),
                in.readLong(),
                in.readInt(),
                Duration.ofNanos(in.readLong()),
                Duration.ofNanos(in.readLong()),
                Duration.ofNanos(in.readLong()),
                Duration.ofNanos(in.readLong()));
    }
}
