package org.spanforest.io;

import java.util.List;
import org.spanforest.graph.Graph;

/** A graph that was read, with the names that its files gave the vertices. Immutable. */
public final class LabeledGraph implements LabeledInput {
    private final Graph graph;
    private final Labels labels;
    private final List<FileSummary> files;

    LabeledGraph(Graph graph, Labels labels, List<FileSummary> files) {
        this.graph = graph;
        this.labels = labels;
        this.files = List.copyOf(files);
    }

    public Graph graph() {
        return graph;
    }

    @Override
    public Labels labels() {
        return labels;
    }

    @Override
    public List<FileSummary> files() {
        return files;
    }
}
