package org.spanforest.graph.columns;

import java.util.stream.IntStream;

/** Finds connected components on one thread, for edges that did not come from a solve. */
public final class Components {
    private Components() {}

    /** Returns each vertex's component. They are numbered from 0, in the order of their lowest vertices. */
    public static int[] of(EdgeColumns edges) {
        int[] parents = IntStream.range(0, edges.vertexCount()).toArray();
        for (int edge = 0; edge < edges.edgeCount(); edge++) {
            int one = rootOf(edges.sources()[edge], parents);
            int other = rootOf(edges.targets()[edge], parents);
            parents[Math.max(one, other)] = Math.min(one, other);
        }
        // A parent is lower than its child, so it has become its component's number before the child needs that.
        for (int vertex = 0, count = 0; vertex < parents.length; vertex++) {
            parents[vertex] = parents[vertex] == vertex ? count++ : parents[parents[vertex]];
        }
        return parents;
    }

    private static int rootOf(int vertex, int[] parents) {
        int root = vertex;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
