package org.spanforest.graph.columns;

import java.util.Arrays;

/** Disjoint sets of the numbers from 0. */
public final class DisjointSets {
    private final int[] parents;

    public DisjointSets(int size) {
        parents = new int[size];
        Arrays.setAll(parents, member -> member);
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
