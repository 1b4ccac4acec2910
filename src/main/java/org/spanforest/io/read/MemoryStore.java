package org.spanforest.io.read;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import org.spanforest.MemoryEstimate;
import org.spanforest.SolverOptions;
import org.spanforest.graph.Graph;
import org.spanforest.graph.columns.EdgeBuffer;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.memory.Heap;

/** Keeps every edge, and refuses before the heap runs out. */
public final class MemoryStore implements EdgeStore {
    private final EdgeBuffer buffer = new EdgeBuffer(0);
    private long vertices;

    @Override
    public EdgeBuffer roomFor(int edges, int vertexCount) {
        long needed = (long) buffer.size() + edges;
        if (needed > buffer.capacity()) {
            vertices = Math.max(vertices, vertexCount);
            reserve(needed, Math.max(needed, buffer.size() + buffer.size() / 2L + 1024));
        }
        return buffer;
    }

    @Override
    public void expect(long edges) {
        long needed = buffer.size() + edges;
        if (needed > buffer.capacity()) {
            // The margin saves a copy of everything if the estimate was a little low.
            reserve(needed, Math.max(needed + needed / 32, buffer.size() + buffer.size() / 2L));
        }
    }

    @Override
    public void checkDeclared(long declaredVertices, long edges) {
        vertices = Math.max(vertices, declaredVertices);
        long total = buffer.size() + edges;
        if (total > Graph.MAX_EDGES || total * EdgeColumns.BYTES_PER_EDGE > Heap.usable()) {
            throw tooLarge(total);
        }
    }

    public Graph toGraph(VertexNumberer.Numbering numbering) {
        buffer.renumber(numbering.numbers());
        return GRAPH_ACCESS.graph(buffer.columns(numbering.labels().size()));
    }

    private void reserve(long needed, long wanted) {
        long capacity = Math.min(wanted, Graph.MAX_EDGES);
        if (needed > capacity || !Heap.couldHold(capacity * EdgeColumns.BYTES_PER_EDGE)) {
            throw tooLarge(wanted);
        }
        try {
            buffer.reserve((int) capacity);
        } catch (OutOfMemoryError full) {
            throw tooLarge(wanted);
        }
    }

    /** The size includes the solve, so that the advice need not be given twice. */
    private BadInput tooLarge(long edges) {
        if (edges > Graph.MAX_EDGES) {
            return BadInput.tooLarge(
                    "a graph in memory holds at most " + Graph.MAX_EDGES + " edges, and this has more");
        }
        long solve =
                MemoryEstimate.of(vertices, edges, SolverOptions.defaults()).totalBytes();
        return BadInput.heapTooSmall("for " + edges + " edges", edges * EdgeColumns.BYTES_PER_EDGE + solve);
    }
}
