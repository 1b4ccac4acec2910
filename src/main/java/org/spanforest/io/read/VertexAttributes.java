package org.spanforest.io.read;

import java.util.ArrayList;
import java.util.List;

/** What the files of a graph say of its vertices, each of which is named by its label. Not thread-safe. */
public final class VertexAttributes {
    public final List<String> terminals = new ArrayList<>();
}
