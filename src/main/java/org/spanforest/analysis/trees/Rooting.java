package org.spanforest.analysis.trees;

import java.util.function.IntUnaryOperator;

/** Edges without a cycle, as trees that hang from roots. A tree's root is its centre, unless the caller picks one. */
public final class Rooting {
    public static final int NONE = -1;

    private final int[] parents;
    private final int[] edges;
    private final int[] depths;

    public Rooting(int vertices, int edgeCount, IntUnaryOperator sources, IntUnaryOperator targets) {
        this(vertices, edgeCount, sources, targets, new int[0]);
    }

    /**
     * Roots the trees. No two {@code roots} may be in one tree. It removes leaves layer by layer. Each vertex keeps the
     * XOR of its remaining edges, which for a leaf is the edge to its parent, so no adjacency lists are needed.
     */
    public Rooting(int vertices, int edgeCount, IntUnaryOperator sources, IntUnaryOperator targets, int[] roots) {
        parents = new int[vertices];
        edges = new int[vertices];
        depths = new int[vertices];
        int[] degrees = new int[vertices];
        for (int edge = 0; edge < edgeCount; edge++) {
            toggle(sources.applyAsInt(edge), targets.applyAsInt(edge), edge);
            toggle(targets.applyAsInt(edge), sources.applyAsInt(edge), edge);
            degrees[sources.applyAsInt(edge)]++;
            degrees[targets.applyAsInt(edge)]++;
        }
        for (int root : roots) {
            // The extra degree keeps a chosen root from being removed as a leaf.
            degrees[root] += 2;
        }
        int[] peeled = new int[vertices];
        int count = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            if (degrees[vertex] <= 1) {
                peeled[count++] = vertex;
            }
        }
        for (int next = 0; next < count; next++) {
            int leaf = peeled[next];
            if (degrees[leaf] == 0) {
                parents[leaf] = NONE;
                edges[leaf] = NONE;
            } else {
                toggle(parents[leaf], leaf, edges[leaf]);
                if (--degrees[parents[leaf]] == 1) {
                    peeled[count++] = parents[leaf];
                }
            }
        }
        for (int root : roots) {
            parents[root] = NONE;
            edges[root] = NONE;
        }
        for (int next = count - 1; next >= 0; next--) {
            depths[peeled[next]] = parents[peeled[next]] == NONE ? 0 : depths[parents[peeled[next]]] + 1;
        }
    }

    /** Returns a vertex's parent, or {@link #NONE} for a root. */
    public int parent(int vertex) {
        return parents[vertex];
    }

    /** Returns the index of the edge to the parent. */
    public int edgeAbove(int vertex) {
        return edges[vertex];
    }

    public int depth(int vertex) {
        return depths[vertex];
    }

    /** Returns the index of the edge between two vertices, or {@link #NONE}. */
    public int edgeBetween(int left, int right) {
        if (parents[left] == right) {
            return edges[left];
        }
        return parents[right] == left ? edges[right] : NONE;
    }

    private void toggle(int vertex, int neighbour, int edge) {
        parents[vertex] ^= neighbour;
        edges[vertex] ^= edge;
    }
}
