package org.spanforest.engine.steiner;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.columns.DisjointSets;

/**
 * A tree that holds all terminals, and whose leaves all are terminals. Its <i>nodes</i> are numbered in preorder from a
 * terminal, so a subtree is a range. It does not change once it is made.
 */
final class Tree {
    static final int BYTES_PER_NODE = 4 * Integer.BYTES;
    // These have an entry for each node. The root has -1 for its parent and for its edge.
    final int[] vertices;
    final int[] parents;
    final int[] edges;

    /** The node after the last of each subtree. */
    final int[] ends;

    final double length;

    private Tree(int size, SteinerGraph graph, Leaves leaves, int[] members) {
        vertices = new int[size];
        parents = new int[size];
        edges = new int[size];
        ends = new int[size];
        int[] nodes = new int[members.length];
        int[] nextFree = new int[size];
        double sum = 0;
        for (int index = members.length - 1; index >= 0; index--) {
            int member = leaves.order[index];
            if (leaves.needed[member] > 0) {
                int parent = index == members.length - 1 ? -1 : nodes[leaves.neighbours[member]];
                int node = parent < 0 ? 0 : nextFree[parent];
                nodes[member] = node;
                vertices[node] = members[member];
                parents[node] = parent;
                edges[node] = parent < 0 ? -1 : leaves.edges[member];
                ends[node] = node + leaves.needed[member];
                nextFree[node] = node + 1;
                if (parent >= 0) {
                    nextFree[parent] = ends[node];
                    sum += graph.lengths[graph.arcs[edges[node]]];
                }
            }
        }
        length = sum;
    }

    /**
     * Returns the minimum spanning tree of some vertices without its needless leaves, or null if they are not
     * connected.
     *
     * @param members all terminals and some other vertices, each once, in ascending order
     * @param indexes -1 for each vertex, which it is again afterwards
     */
    static @Nullable Tree spanning(SteinerGraph graph, int[] members, int[] indexes, Meter meter) {
        IntStream.range(0, members.length).forEach(index -> indexes[members[index]] = index);
        IntStream.Builder among = IntStream.builder();
        for (int vertex : members) {
            meter.spend(8L + graph.degree(vertex));
            for (int arc = graph.starts[vertex]; arc < graph.starts[vertex + 1]; arc++) {
                if (graph.heads[arc] > vertex && indexes[graph.heads[arc]] >= 0) {
                    among.add(graph.edges[arc]);
                }
            }
        }
        int[] sorted = among.build().toArray();
        Arrays.sort(sorted);
        DisjointSets sets = new DisjointSets(members.length);
        Leaves leaves = new Leaves(members.length);
        int joined = 1;
        for (int edge : sorted) {
            meter.spend(8);
            int one = indexes[graph.heads[graph.arcs[edge]]];
            int other = indexes[graph.tail(graph.arcs[edge])];
            if (sets.join(one, other)) {
                leaves.toggle(one, other, edge, 1);
                leaves.toggle(other, one, edge, 1);
                joined++;
            }
        }
        int root = indexes[graph.terminals[0]];
        Arrays.stream(members).forEach(vertex -> indexes[vertex] = -1);
        if (joined < members.length) {
            return null;
        }
        leaves.takeOffAllBut(root, member -> graph.isTerminal[members[member]]);
        return new Tree(leaves.needed[root], graph, leaves, members);
    }

    int size() {
        return vertices.length;
    }

    /** Returns whether a node is in the subtree of {@code root}. */
    boolean holds(int root, int node) {
        return node >= root && node < ends[root];
    }

    /**
     * Roots a tree by taking off leaves. A member holds the exclusive or of its edges, which for a leaf is its one
     * edge.
     */
    private static final class Leaves {
        final int[] neighbours;
        final int[] edges;

        /** The members, each before its parent. */
        final int[] order;

        /** How many members of each one's subtree lie on the way to a terminal. */
        final int[] needed;

        private final int[] degrees;

        Leaves(int size) {
            neighbours = new int[size];
            edges = new int[size];
            order = new int[size];
            needed = new int[size];
            degrees = new int[size];
        }

        void toggle(int member, int neighbour, int edge, int degree) {
            neighbours[member] ^= neighbour;
            edges[member] ^= edge;
            degrees[member] += degree;
        }

        void takeOffAllBut(int root, IntPredicate isTerminal) {
            int count = 0;
            for (int first = 0; first < order.length; first++) {
                for (int leaf = first; leaf != root && degrees[leaf] == 1; leaf = neighbours[leaf]) {
                    degrees[leaf] = 0;
                    order[count++] = leaf;
                    needed[leaf] += needed[leaf] > 0 || isTerminal.test(leaf) ? 1 : 0;
                    needed[neighbours[leaf]] += needed[leaf];
                    toggle(neighbours[leaf], leaf, edges[leaf], -1);
                }
            }
            order[count] = root;
            needed[root]++;
        }
    }
}
