package org.spanforest.io;

import java.util.List;
import org.spanforest.graph.Graph;
import org.spanforest.io.read.FileReport;

/** A graph that was read, with the names that its files gave the vertices. Immutable. */
public final class LabeledGraph extends LabelsAndFiles implements LabeledInput {
    private final Graph graph;

    LabeledGraph(Graph graph, Labels labels, List<FileReport> files) {
        super(labels, files);
        this.graph = graph;
    }

    /** Returns the graph, whose vertices are numbered as in {@link #labels()}. */
    public Graph graph() {
        return graph;
    }
}
