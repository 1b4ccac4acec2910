package org.spanforest.engine.steiner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.spanforest.graph.columns.DisjointSets;

/**
 * One pass of vertex insertion: it finds the vertices outside a tree that would shorten its minimum spanning tree.
 *
 * <p>The nodes are put in a row in the order in which Kruskal's algorithm joins them. The longest edge between two
 * nodes is then the longest <i>gap</i> between their places. So a vertex with d neighbours in the tree only has to be
 * weighed against d - 1 gaps.
 */
final class InsertionPass {
    @SuppressWarnings("ArrayRecordComponent") // Gains are never compared for equality.
    private record Gain(int vertex, double amount, int[] displaced) {}

    private final SteinerGraph graph;
    private final Tree tree;
    private final Meter meter;

    /** Each vertex's place in the row, or -1. */
    private final int[] places;

    /**
     * A segment tree of the greatest edge, whose leaves are the gaps after each place. Greater edges are no shorter.
     */
    private final int[] gaps;

    /** {@code places} has -1 for each vertex, and has that again after {@link #run}. */
    InsertionPass(SteinerGraph graph, Tree tree, int[] places, Meter meter) {
        this.graph = graph;
        this.tree = tree;
        this.places = places;
        this.meter = meter;
        gaps = new int[2 * tree.size()];
    }

    /**
     * Returns the vertices that gain, from the best on, without those that would displace the same edge as a better
     * one.
     */
    int[] run() {
        arrange();
        BitSet neighbours = new BitSet(graph.vertexCount);
        for (int vertex : tree.vertices) {
            meter.spend(8L + graph.degree(vertex));
            for (int arc = graph.starts[vertex]; arc < graph.starts[vertex + 1]; arc++) {
                neighbours.set(graph.heads[arc]);
            }
        }
        List<Gain> gains = new ArrayList<>();
        neighbours.stream().filter(vertex -> places[vertex] < 0).forEach(vertex -> weigh(vertex, gains));
        Arrays.stream(tree.vertices).forEach(vertex -> places[vertex] = -1);
        gains.sort(Comparator.comparingDouble(gain -> -gain.amount()));
        IntArrayList chosen = new IntArrayList();
        BitSet taken = new BitSet();
        for (Gain gain : gains) {
            if (Arrays.stream(gain.displaced()).noneMatch(taken::get)) {
                Arrays.stream(gain.displaced()).forEach(taken::set);
                chosen.addInt(gain.vertex());
            }
        }
        return chosen.toIntArray();
    }

    /** Each set of nodes is a list that starts at its root. Joining two puts one list after the other. */
    private void arrange() {
        int size = tree.size();
        int[] lasts = IntStream.range(0, size).toArray();
        int[] nexts = new int[size];
        int[] gapsAfter = new int[size];
        DisjointSets sets = new DisjointSets(size);
        for (long entry : IntStream.range(1, size)
                .mapToLong(node -> (long) tree.edges[node] << Integer.SIZE | node)
                .sorted()
                .toArray()) {
            int front = sets.find(tree.parents[(int) entry]);
            int back = sets.find((int) entry);
            nexts[lasts[front]] = back;
            gapsAfter[lasts[front]] = tree.edges[(int) entry];
            lasts[front] = lasts[back];
            sets.join(back, front);
        }
        for (int place = 0, node = 0; place < size; place++, node = nexts[node]) {
            places[tree.vertices[node]] = place;
            gaps[size + place] = gapsAfter[node];
        }
        for (int index = size - 1; index > 0; index--) {
            gaps[index] = Math.max(gaps[2 * index], gaps[2 * index + 1]);
        }
    }

    /**
     * Along the row, the neighbours and the vertex form a fan. Each gap closes one cycle in it, and the longest edge of
     * that cycle is removed.
     */
    private void weigh(int vertex, List<Gain> gains) {
        meter.spend(graph.degree(vertex));
        long[] spokes = new long[graph.degree(vertex)];
        int count = 0;
        for (int arc = graph.starts[vertex]; arc < graph.starts[vertex + 1]; arc++) {
            spokes[count] = (long) places[graph.heads[arc]] << Integer.SIZE | arc;
            count += places[graph.heads[arc]] < 0 ? 0 : 1;
        }
        if (count < 2) {
            return;
        }
        meter.spend(8L * count);
        Arrays.sort(spokes, 0, count);
        IntArrayList displaced = new IntArrayList();
        // This is the longest edge on the way from the last neighbour to the vertex. If it is an edge of the tree, its
        // number is kept too.
        double longest = graph.lengths[(int) spokes[0]];
        int longestEdge = -1;
        double gain = -longest;
        for (int index = 1; index < count; index++) {
            int edge = greatestGap((int) (spokes[index - 1] >> Integer.SIZE), (int) (spokes[index] >> Integer.SIZE));
            double gap = edge < 0 ? 0 : graph.lengths[graph.arcs[edge]];
            double spoke = graph.lengths[(int) spokes[index]];
            longestEdge = gap >= longest ? edge : longestEdge;
            longest = Math.max(longest, gap);
            if (spoke < longest) {
                gain += longest - spoke;
                IntStream.of(longestEdge).filter(any -> any >= 0).forEach(displaced::addInt);
                longest = spoke;
                longestEdge = -1;
            }
        }
        if (gain > KeyPathPass.ROUNDING * tree.length) {
            gains.add(new Gain(vertex, gain, displaced.toIntArray()));
        }
    }

    /** Returns the greatest edge between two places, or -1 if they are the same. */
    private int greatestGap(int from, int to) {
        int greatest = -1;
        for (int low = from + tree.size(), high = to + tree.size(); low < high; low = (low + 1) >> 1, high >>= 1) {
            greatest = Math.max(
                    greatest, Math.max((low & 1) == 1 ? gaps[low] : -1, (high & 1) == 1 ? gaps[high - 1] : -1));
        }
        return greatest;
    }
}
