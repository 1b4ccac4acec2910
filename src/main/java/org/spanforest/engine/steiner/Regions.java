package org.spanforest.engine.steiner;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.agrona.collections.IntArrayList;

/**
 * The Voronoi regions of a tree: each vertex near it belongs to its nearest node, which is its <i>base</i>. An arc
 * between two regions stands for a path between their bases. The regions of some nodes can be given to their neighbours
 * for a while.
 */
final class Regions {
    static final int NONE = -1;

    private final SteinerGraph graph;
    private final ShortestPaths paths;
    private final Meter meter;
    private final int[] bases;

    /** The vertices that have a base, from the nearest on. */
    private final int[] settled;

    private int settledCount;

    /** Each region is a list from its nearest vertex on, which starts at the tree's own. */
    private final int[] nextInRegion;

    // These say how the vertices were that have been given away.
    private final int[] given;
    private final int[] oldBases;
    private final int[] oldArrivals;
    private final double[] oldDistances;
    private final boolean[] isGiven;
    private int givenCount;

    Regions(SteinerGraph graph, ShortestPaths paths, Meter meter) {
        this.graph = graph;
        this.paths = paths;
        this.meter = meter;
        bases = new int[graph.vertexCount];
        settled = new int[bases.length];
        nextInRegion = new int[bases.length];
        given = new int[bases.length];
        oldBases = new int[bases.length];
        oldArrivals = new int[bases.length];
        oldDistances = new double[bases.length];
        isGiven = new boolean[bases.length];
    }

    /** Finds the regions as far as a path shorter than {@code limit} between two nodes can reach. */
    void find(Tree tree, double limit) {
        paths.clear();
        Arrays.fill(bases, NONE);
        settledCount = 0;
        for (int node = 0; node < tree.size(); node++) {
            bases[tree.vertices[node]] = node;
            paths.reach(tree.vertices[node], 0, -1);
        }
        while (!paths.heap.isEmpty()) {
            int vertex = paths.heap.poll();
            settled[settledCount++] = vertex;
            nextInRegion[vertex] = NONE;
            spread(vertex, limit, false);
        }
        for (int index = settledCount - 1; index >= 0; index--) {
            int vertex = settled[index];
            int own = tree.vertices[bases[vertex]];
            if (vertex != own) {
                nextInRegion[vertex] = nextInRegion[own];
                nextInRegion[own] = vertex;
            }
        }
    }

    int base(int vertex) {
        return bases[vertex];
    }

    /** Returns the length of the path that an arc between two regions stands for. */
    double lengthThrough(int arc) {
        return paths.distances[graph.tail(arc)] + graph.lengths[arc] + paths.distances[graph.heads[arc]];
    }

    /** Returns one arc of each edge between two regions whose path is shorter than the limit. */
    IntArrayList boundary(double limit) {
        IntArrayList arcs = new IntArrayList();
        for (int vertex = 0; vertex < bases.length; vertex++) {
            int own = bases[vertex];
            if (own != NONE) {
                addBoundary(vertex, limit, arcs, base -> base > own);
            }
        }
        return arcs;
    }

    /** Marks for giving away as much of a region as a path shorter than the limit could use. */
    void vacate(int treeVertex, double limit) {
        for (int vertex = treeVertex;
                vertex != NONE && 2 * paths.distances[vertex] < limit;
                vertex = nextInRegion[vertex]) {
            given[givenCount] = vertex;
            oldBases[givenCount] = bases[vertex];
            oldArrivals[givenCount] = paths.arrivals[vertex];
            oldDistances[givenCount++] = paths.distances[vertex];
            isGiven[vertex] = true;
            bases[vertex] = NONE;
            paths.distances[vertex] = Double.POSITIVE_INFINITY;
        }
    }

    /**
     * Gives the vacated vertices to their nearest other nodes, and adds the arcs at them that join two pieces by a path
     * shorter than the limit.
     *
     * @param pieces gives the piece of a node, or {@link #NONE} for one whose region has been vacated
     */
    void giveAway(double limit, IntUnaryOperator pieces, IntArrayList crossing) {
        for (int index = 0; index < givenCount; index++) {
            int vertex = given[index];
            meter.spend(2L * graph.degree(vertex));
            for (int arc = graph.starts[vertex]; arc < graph.starts[vertex + 1]; arc++) {
                int neighbour = graph.heads[arc];
                double distance = paths.distances[neighbour] + graph.lengths[arc];
                if (!isGiven[neighbour]
                        && distance < paths.distances[vertex]
                        && 2 * distance < limit
                        && pieces.applyAsInt(bases[neighbour]) != NONE) {
                    bases[vertex] = bases[neighbour];
                    paths.reach(vertex, distance, graph.twins[arc]);
                }
            }
        }
        while (!paths.heap.isEmpty()) {
            spread(paths.heap.poll(), limit, true);
        }
        for (int index = 0; index < givenCount; index++) {
            if (bases[given[index]] != NONE) {
                int own = pieces.applyAsInt(bases[given[index]]);
                addBoundary(
                        given[index],
                        limit,
                        crossing,
                        base -> pieces.applyAsInt(base) != own && pieces.applyAsInt(base) != NONE);
            }
        }
    }

    /** Undoes {@link #vacate} and {@link #giveAway}. */
    void restore() {
        for (; givenCount > 0; givenCount--) {
            int vertex = given[givenCount - 1];
            bases[vertex] = oldBases[givenCount - 1];
            paths.arrivals[vertex] = oldArrivals[givenCount - 1];
            paths.distances[vertex] = oldDistances[givenCount - 1];
            isGiven[vertex] = false;
        }
    }

    /** Marks the vertices on the way from one to its base, both included. */
    void markPathToBase(int from, BitSet marks) {
        int vertex = from;
        for (; paths.arrivals[vertex] >= 0; vertex = graph.tail(paths.arrivals[vertex])) {
            marks.set(vertex);
        }
        marks.set(vertex);
    }

    private void addBoundary(int vertex, double limit, IntArrayList arcs, IntPredicate isOther) {
        meter.spend(graph.degree(vertex));
        for (int arc = graph.starts[vertex]; arc < graph.starts[vertex + 1]; arc++) {
            int head = graph.heads[arc];
            if (bases[head] != bases[vertex]
                    && paths.distances[vertex] + graph.lengths[arc] + paths.distances[head] < limit
                    && isOther.test(bases[head])) {
                arcs.addInt(arc);
            }
        }
    }

    private void spread(int vertex, double limit, boolean onlyToGiven) {
        meter.spend(ShortestPaths.STEPS_PER_VERTEX + graph.degree(vertex));
        for (int arc = graph.starts[vertex]; arc < graph.starts[vertex + 1]; arc++) {
            int head = graph.heads[arc];
            double distance = paths.distances[vertex] + graph.lengths[arc];
            if (distance < paths.distances[head] && 2 * distance < limit && (!onlyToGiven || isGiven[head])) {
                bases[head] = bases[vertex];
                paths.reach(head, distance, arc);
            }
        }
    }
}
