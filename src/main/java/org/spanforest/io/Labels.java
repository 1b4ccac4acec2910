package org.spanforest.io;

import java.util.OptionalInt;
import org.spanforest.io.read.vertices.VertexLabels;

/** The ids or names of a graph's vertices, as its files wrote them. Immutable. */
public final class Labels {
    private final VertexLabels labels;

    Labels(VertexLabels labels) {
        this.labels = labels;
    }

    /** Labels each vertex with its own number, from 0. */
    public static Labels numbers(int vertexCount) {
        return new Labels(VertexLabels.numbers(vertexCount));
    }

    /** Returns the number of vertices. */
    public int size() {
        return labels.size();
    }

    /** Returns the label of a vertex. On the two sides of a bipartite file, two vertices can have the same. */
    public String get(int vertex) {
        return labels.get(vertex);
    }

    /**
     * Returns the label as {@link #get} does, but with {@code right:} before the ids of a bipartite file's right side.
     */
    public String unique(int vertex) {
        return labels.unique(vertex);
    }

    /** Returns the vertex with this {@link #unique} label. {@code 7.0} and {@code 7} find each other. */
    public OptionalInt find(String label) {
        return labels.find(label);
    }

    VertexLabels stored() {
        return labels;
    }
}
