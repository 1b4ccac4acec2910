package org.spanforest.stream.fold;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spanforest.graph.Forest;
import org.spanforest.graph.bytes.PackedColumn;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;

/**
 * What is left of some edges once they have been folded.
 *
 * @param positions of each edge, ascending
 * @param span how many edges there were
 */
@SuppressWarnings("ArrayRecordComponent") // The array is handed over, and not shared.
public record SurvivingEdges(EdgeColumns edges, long[] positions, long span) {
    public static SurvivingEdges of(Forest forest) {
        ForestParts parts = GRAPH_ACCESS.parts(forest).withoutOtherEdges();
        return new SurvivingEdges(parts.columns(), requireNonNull(parts.positions()), parts.inputEdges());
    }

    /** {@code numbers} gives each of the writer's vertices its number here. */
    static SurvivingEdges readFrom(DataInput in, int[] numbers) throws IOException {
        long span = in.readLong();
        boolean exact = in.readBoolean();
        int[] sources = readEnds(in, numbers);
        int[] targets = readEnds(in, numbers);
        EdgeColumns edges =
                new EdgeColumns(numbers.length, sources.length, sources, targets, PackedColumn.read(in), exact);
        return new SurvivingEdges(edges, PackedColumn.read(in), span);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeLong(span);
        out.writeBoolean(edges.exact());
        PackedColumn.write(out, edges.edgeCount(), edge -> edges.sources()[edge]);
        PackedColumn.write(out, edges.edgeCount(), edge -> edges.targets()[edge]);
        PackedColumn.write(out, edges.edgeCount(), edge -> edges.weights()[edge]);
        PackedColumn.write(out, edges.edgeCount(), edge -> positions[edge]);
    }

    private static int[] readEnds(DataInput in, int[] numbers) throws IOException {
        long[] theirs = PackedColumn.read(in);
        int[] ours = new int[theirs.length];
        for (int edge = 0; edge < ours.length; edge++) {
            ours[edge] = numbers[(int) theirs[edge]];
        }
        return ours;
    }
}
