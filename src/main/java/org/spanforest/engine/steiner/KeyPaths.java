package org.spanforest.engine.steiner;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A tree seen as its key paths. A node is <i>crucial</i> if it is a terminal or a branch, and a key path leads from a
 * crucial node up to the next. In preorder, its lower end and its inner nodes are a range.
 */
final class KeyPaths {
    final Tree tree;

    /** For each node, the crucial node at or below it on its key path. */
    final int[] bottoms;

    /** For each node, the highest node of its key path below the upper end. */
    final int[] tops;

    /** For each crucial node, the length of its key path. */
    final double[] lengths;

    /** For each branch that is no terminal, the length of all the key paths that meet there; otherwise 0. */
    final double[] starLengths;

    /**
     * An ancestor of each node, so spaced that any other is reached in a logarithmic number of steps, as Myers showed.
     */
    private final int[] jumps;

    KeyPaths(Tree tree, SteinerGraph graph) {
        this.tree = tree;
        int size = tree.size();
        bottoms = new int[size];
        tops = new int[size];
        lengths = new double[size];
        starLengths = new double[size];
        jumps = new int[size];
        for (int node = size - 1; node >= 0; node--) {
            bottoms[node] = graph.isTerminal[tree.vertices[node]] || tree.ends[node + 1] < tree.ends[node]
                    ? node
                    : bottoms[node + 1];
        }
        int[] depths = new int[size];
        for (int node = 1; node < size; node++) {
            int parent = tree.parents[node];
            tops[node] = isCrucial(parent) ? node : tops[parent];
            lengths[bottoms[node]] += graph.lengths[graph.arcs[tree.edges[node]]];
            depths[node] = depths[parent] + 1;
            jumps[node] = depths[parent] - depths[jumps[parent]] == depths[jumps[parent]] - depths[jumps[jumps[parent]]]
                    ? jumps[jumps[parent]]
                    : parent;
        }
        for (int node = 1; node < size; node++) {
            for (int end : isCrucial(node) ? new int[] {node, above(node)} : new int[0]) {
                starLengths[end] += graph.isTerminal[tree.vertices[end]] ? 0 : lengths[node];
            }
        }
    }

    boolean isCrucial(int node) {
        return bottoms[node] == node;
    }

    /** Returns the upper end of a node's key path. The root has none. */
    int above(int node) {
        return tree.parents[tops[node]];
    }

    /** Returns the lower ends of the key paths below a crucial node, in order. */
    int[] below(int node) {
        return IntStream.iterate(node + 1, child -> child < tree.ends[node], child -> tree.ends[child])
                .map(child -> bottoms[child])
                .toArray();
    }

    int commonAncestor(int one, int other) {
        int node = one;
        while (!tree.holds(node, other)) {
            node = tree.holds(jumps[node], other) ? tree.parents[node] : jumps[node];
        }
        return node;
    }

    /** Returns the most that one move could take out. */
    double greatestLength() {
        return DoubleStream.concat(Arrays.stream(lengths), Arrays.stream(starLengths))
                .max()
                .orElse(0);
    }
}
