package org.spanforest.engine.steiner;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** One worker's arrays for Dijkstra's algorithm, with the heuristic of Takahashi and Matsuyama on top of them. */
final class ShortestPaths {
    /**
     * A tree that is grown may take this many times the steps of one search. After that its paths no longer count as
     * free.
     */
    private static final int MOST_SEARCHES = 24;

    /** The steps that it takes to move a vertex through the heap. */
    static final int STEPS_PER_VERTEX = 6;

    final double[] distances;

    /** The arc by which each vertex was reached, or -1 for a source. */
    final int[] arrivals;

    final VertexHeap heap;

    private final SteinerGraph graph;
    private final Meter meter;

    ShortestPaths(SteinerGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        distances = new double[graph.vertexCount];
        arrivals = new int[graph.vertexCount];
        heap = new VertexHeap(graph.vertexCount);
    }

    void clear() {
        meter.spend(distances.length / 8);
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        heap.clear();
    }

    void reach(int vertex, double distance, int arrival) {
        distances[vertex] = distance;
        arrivals[vertex] = arrival;
        heap.offer(vertex, distance);
    }

    /** Grows a tree from a terminal, each time by the shortest path to another, and returns its vertices. */
    BitSet grow(int root, IntToDoubleFunction arcLengths) {
        clear();
        BitSet inTree = new BitSet(graph.vertexCount);
        inTree.set(root);
        reach(root, 0, -1);
        long limit = meter.steps() + MOST_SEARCHES * ((long) STEPS_PER_VERTEX * graph.vertexCount + graph.heads.length);
        for (int missing = graph.terminals.length - 1; missing > 0; ) {
            int vertex = heap.poll();
            meter.spend(STEPS_PER_VERTEX + graph.degree(vertex));
            if (graph.isTerminal[vertex] && !inTree.get(vertex)) {
                missing -= addPath(vertex, inTree, meter.steps() < limit);
            }
            for (int arc = graph.starts[vertex]; arc < graph.starts[vertex + 1]; arc++) {
                int head = graph.heads[arc];
                // Lengths are often computed, so the cheaper test comes first.
                double distance = distances[head] > distances[vertex]
                        ? distances[vertex] + arcLengths.applyAsDouble(arc)
                        : Double.POSITIVE_INFINITY;
                if (distance < distances[head]) {
                    reach(head, distance, arc);
                }
            }
        }
        return inTree;
    }

    /** Returns how many terminals the path has brought in. */
    private int addPath(int end, BitSet inTree, boolean becomesFree) {
        int terminals = 0;
        for (int vertex = end; !inTree.get(vertex); vertex = graph.tail(arrivals[vertex])) {
            inTree.set(vertex);
            terminals += graph.isTerminal[vertex] ? 1 : 0;
            if (becomesFree) {
                reach(vertex, 0, arrivals[vertex]);
            }
        }
        return terminals;
    }
}
