package org.spanforest.stream.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.spanforest.common.columns.EdgeColumns;
import org.spanforest.common.columns.ForestParts;
import org.spanforest.graph.Forest;
import org.spanforest.graph.access.GraphInternals;

/**
 * What is left of some edges once they have been folded.
 *
 * @param positions of each edge, ascending
 * @param span how many edges there were
 */
@SuppressWarnings("ArrayRecordComponent") // The array is handed over, and not shared.
public record SurvivingEdges(EdgeColumns edges, long[] positions, long span) {
    public static SurvivingEdges of(Forest forest) {
        ForestParts parts = GraphInternals.parts(forest);
        int[] indexes = Arrays.copyOf(parts.edges(), parts.size());
        EdgeColumns all = parts.columns();
        EdgeColumns edges = new EdgeColumns(
                all.vertexCount(),
                indexes.length,
                Arrays.stream(indexes).map(edge -> all.sources()[edge]).toArray(),
                Arrays.stream(indexes).map(edge -> all.targets()[edge]).toArray(),
                Arrays.stream(indexes).mapToLong(edge -> all.weights()[edge]).toArray(),
                all.exact());
        return new SurvivingEdges(
                edges,
                IntStream.range(0, indexes.length).mapToLong(forest::position).toArray(),
                parts.inputEdges());
    }

    /** {@code numbers} gives each of the writer's vertices its number here. */
    static SurvivingEdges readFrom(DataInput in, int[] numbers) throws IOException {
        long span = in.readLong();
        boolean exact = in.readBoolean();
        int count = in.readInt();
        EdgeColumns edges =
                new EdgeColumns(numbers.length, count, new int[count], new int[count], new long[count], exact);
        long[] positions = new long[count];
        for (int edge = 0; edge < count; edge++) {
            edges.sources()[edge] = numbers[in.readInt()];
            edges.targets()[edge] = numbers[in.readInt()];
            edges.weights()[edge] = in.readLong();
            positions[edge] = in.readLong();
        }
        return new SurvivingEdges(edges, positions, span);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeLong(span);
        out.writeBoolean(edges.exact());
        out.writeInt(edges.edgeCount());
        for (int edge = 0; edge < edges.edgeCount(); edge++) {
            out.writeInt(edges.sources()[edge]);
            out.writeInt(edges.targets()[edge]);
            out.writeLong(edges.weights()[edge]);
            out.writeLong(positions[edge]);
        }
    }
}
