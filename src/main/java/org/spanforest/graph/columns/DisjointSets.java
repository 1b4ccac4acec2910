package org.spanforest.graph.columns;

import java.util.Arrays;

/** Disjoint sets of the numbers from 0, for one thread. */
public final class DisjointSets {
    private final int[] parents;

    public DisjointSets(int size) {
        parents = new int[size];
        Arrays.setAll(parents, member -> member);
    }

    /** Returns each vertex's connected component. They are numbered from 0, in the order of their lowest vertices. */
    public static int[] componentsOf(EdgeColumns edges) {
        DisjointSets sets = new DisjointSets(edges.vertexCount());
        int[] parents = sets.parents;
        for (int edge = 0; edge < edges.edgeCount(); edge++) {
            int one = sets.find(edges.sources()[edge]);
            int other = sets.find(edges.targets()[edge]);
            parents[Math.max(one, other)] = Math.min(one, other);
        }
        // A parent is lower than its child, so it has become its component's number before the child needs that.
        for (int vertex = 0, count = 0; vertex < parents.length; vertex++) {
            parents[vertex] = parents[vertex] == vertex ? count++ : parents[parents[vertex]];
        }
        return parents;
    }

    public int find(int member) {
        int root = member;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    /** Returns whether the two were apart. The root of {@code into} stays a root. */
    public boolean join(int member, int into) {
        int root = find(member);
        parents[root] = find(into);
        return parents[root] != root;
    }
}
