package org.spanforest.io;

import java.util.List;
import org.spanforest.graph.Graph;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.VertexAttributes;

/** A graph that was read, with the names that its files gave the vertices. Immutable. */
public final class LabeledGraph extends LabelsAndFiles implements LabeledInput {
    private final Graph graph;
    private final VertexAttributes attributes;

    LabeledGraph(Graph graph, Labels labels, List<FileReport> files, VertexAttributes attributes) {
        super(labels, files);
        this.graph = graph;
        this.attributes = attributes;
    }

    /** Returns the graph, whose vertices are numbered as in {@link #labels()}. */
    public Graph graph() {
        return graph;
    }

    VertexAttributes attributes() {
        return attributes;
    }

    /**
     * Returns the vertices that the files call terminals. There are none unless the reader had
     * {@link GraphReader#withTerminals()}.
     */
    public int[] terminals() {
        return attributes.terminals.stream()
                .mapToInt(label -> labels().find(label).orElseThrow())
                .toArray();
    }
}
