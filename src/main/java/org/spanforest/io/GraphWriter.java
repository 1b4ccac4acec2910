package org.spanforest.io;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;
import org.spanforest.io.read.vertices.VertexLabels;
import org.spanforest.io.write.EdgePrinter;
import org.spanforest.io.write.SafeFile;
import org.spanforest.io.write.TextBuffer;

/**
 * Writes forests and graphs in one format, in UTF-8, with weights that read back exactly. Immutable.
 *
 * <p>A file is written under another name and then renamed, so a failure leaves the old one whole. A name that ends in
 * {@code .gz} is compressed. Streams are flushed, and left open.
 */
public final class GraphWriter {
    private static final int FLUSH_AT = 1 << 15;

    private final Format format;

    private final boolean bare;

    private GraphWriter(Format format, boolean bare) {
        this.format = format;
        this.bare = bare;
    }

    /**
     * Returns a writer of this format.
     *
     * @throws IllegalArgumentException unless it {@link Format#isWritable() is writable}
     */
    public static GraphWriter of(Format format) {
        if (!format.isWritable()) {
            throw new IllegalArgumentException(format + " can be read, but not written");
        }
        return new GraphWriter(format, false);
    }

    /**
     * Returns a writer for programs: in CSV and TSV, no apostrophe keeps a spreadsheet from running a label such as =x.
     */
    public GraphWriter withBareLabels() {
        return new GraphWriter(format, true);
    }

    /** Writes a forest's edges to a file, in the order of the input, with these labels for its vertices. */
    public void write(Forest forest, Labels labels, Path file) throws IOException {
        SafeFile.write(file, out -> write(forest, labels, out));
    }

    /** Writes a forest's edges to a stream, in the order of the input, with these labels for its vertices. */
    public void write(Forest forest, Labels labels, OutputStream out) throws IOException {
        ForestParts parts = GRAPH_ACCESS.parts(forest);
        write(parts.columns(), parts.size(), index -> parts.edges()[index], labels, out);
    }

    /** Writes all of a graph's edges to a file, with these labels for its vertices. */
    public void write(Graph graph, Labels labels, Path file) throws IOException {
        SafeFile.write(file, out -> write(graph, labels, out));
    }

    /** Writes all of a graph's edges to a stream, with these labels for its vertices. */
    public void write(Graph graph, Labels labels, OutputStream out) throws IOException {
        EdgeColumns columns = GRAPH_ACCESS.columns(graph);
        write(columns, columns.edgeCount(), index -> index, labels, out);
    }

    /** Writes the edges as they are generated. Vertices count from 0, or from 1 where the format demands it. */
    public void write(GraphGenerator generator, Path file) throws IOException {
        SafeFile.write(file, out -> write(generator, out));
    }

    /** Writes to a stream what {@link #write(GraphGenerator, Path)} writes to a file. */
    public void write(GraphGenerator generator, OutputStream out) throws IOException {
        EdgePrinter printer = new EdgePrinter(format, VertexLabels.numbers(generator.vertexCount()), true, bare);
        printer.begin(generator.edgeCount(), false, out);
        TextBuffer text = new TextBuffer();
        generator.forEachEdge((source, target, weight) -> {
            printer.edge(text, source, target, weight);
            if (text.size() > FLUSH_AT) {
                text.drainTo(out);
            }
        });
        text.drainTo(out);
        printer.end(out);
    }

    private void write(EdgeColumns columns, int count, IntUnaryOperator edges, Labels labels, OutputStream out)
            throws IOException {
        if (labels.size() != columns.vertexCount()) {
            throw new IllegalArgumentException(
                    "there are " + labels.size() + " labels for " + columns.vertexCount() + " vertices");
        }
        EdgePrinter printer = new EdgePrinter(format, labels.stored(), columns.exact(), bare);
        printer.begin(count, true, out);
        TextBuffer.writeRows(out, count, (text, index) -> {
            int edge = edges.applyAsInt(index);
            printer.edge(text, columns.sources()[edge], columns.targets()[edge], columns.weights()[edge]);
        });
        printer.end(out);
    }
}
