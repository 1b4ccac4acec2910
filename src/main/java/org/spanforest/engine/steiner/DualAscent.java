package org.spanforest.engine.steiner;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * Wong's lower bound. Direct a tree away from a root: it then enters every set of vertices that has a terminal and not
 * the root. So an amount may be taken off all the arcs that enter such a set, and added to the bound, as long as none
 * falls below zero.
 *
 * <p>A terminal's set is all that reaches it by <i>saturated</i> arcs, which have fallen to zero. The set with the
 * fewest entering arcs grows next, as in Dijkstra's algorithm, until another has clearly fewer. A terminal is done when
 * its set holds the root, or a terminal that is not done. Amounts are whole numbers, and costs are rounded down to
 * them, so no rounding can raise the bound.
 */
final class DualAscent {
    /** A known tree costs less than 2 to this in those whole numbers, and no bound is greater. */
    private static final int BITS = 60;

    private static final long OUTSIDE = -1;

    private final SteinerGraph graph;
    private final VertexHeap heap;
    private final Meter meter;

    /** A whole number times 2 to this is a weight. */
    private final int exponent;

    /** What is left of the cost of each arc's twin, which enters the arc's own tail. */
    private final long[] left;

    /** For the set that grows, the amount that had been added when each vertex joined. */
    private final long[] joined;

    private final int[] members;

    /** Where each member stands in {@link #members}. */
    private final int[] places;

    private final boolean[] isOpen;
    private int size;
    private long bound;

    DualAscent(SteinerGraph graph, VertexHeap heap, double knownLength, Meter meter) {
        this.graph = graph;
        this.heap = heap;
        this.meter = meter;
        int needed = Math.getExponent(knownLength) - Math.getExponent(graph.scale) + 1 - BITS;
        exponent = graph.input.exact() ? Math.max(0, needed) : needed;
        left = new long[graph.heads.length];
        for (int arc = 0; arc < left.length; arc++) {
            meter.spend(1);
            left[arc] = Math.min(1L << BITS, costOf(arc));
        }
        joined = new long[graph.vertexCount];
        Arrays.fill(joined, OUTSIDE);
        members = new int[graph.vertexCount];
        places = new int[graph.vertexCount];
        isOpen = graph.isTerminal.clone();
    }

    /** Returns the bound in the graph's weights. It is valid even if the steps run out first. */
    BigDecimal run(int root, long steps) {
        long limit = meter.steps() + steps;
        // An entry has the number of a terminal's entering arcs in its high half. That may be out of date.
        PriorityQueue<Long> open = new PriorityQueue<>();
        Arrays.stream(graph.terminals)
                .filter(terminal -> terminal != root)
                .forEach(terminal -> open.add((long) graph.degree(terminal) << Integer.SIZE | terminal));
        while (!open.isEmpty() && meter.steps() < limit) {
            int terminal = open.remove().intValue();
            long rival = open.isEmpty() ? Integer.MAX_VALUE : open.element() >> Integer.SIZE;
            long entering = grow(terminal, rival + rival / 4);
            isOpen[terminal] = entering >= 0;
            if (isOpen[terminal]) {
                open.add(entering << Integer.SIZE | terminal);
            }
        }
        BigDecimal unit = exponent < 0
                ? new BigDecimal("0.5").pow(-exponent)
                : BigDecimal.valueOf(2).pow(exponent);
        return unit.multiply(BigDecimal.valueOf(bound));
    }

    boolean isSaturated(int arc) {
        return left[graph.twins[arc]] == 0;
    }

    private long costOf(int arc) {
        int position = graph.positions[graph.edges[arc]];
        if (position >= graph.input.edgeCount()) {
            return 0;
        }
        return graph.input.exact()
                ? graph.input.weights()[position] >> exponent
                : (long) Math.scalb(graph.input.weight(position), -exponent);
    }

    /**
     * Returns how many arcs enter the terminal's set when they have become more than {@code most}, or -1 if it is done.
     */
    private long grow(int terminal, long most) {
        heap.clear();
        size = 0;
        long amount = 0;
        long entering = 0;
        join(terminal, amount);
        for (int next = 0; entering >= 0; next++) {
            if (next == size) {
                dropMembersFromHeap();
                if (heap.leastKey() > amount && entering > most) {
                    break;
                }
                amount = heap.leastKey();
                join(heap.poll(), amount);
            }
            int vertex = members[next];
            entering = isOpen[vertex] && vertex != terminal ? -1 : entering + scan(vertex, next, amount);
        }
        settle(amount);
        return entering;
    }

    private void dropMembersFromHeap() {
        while (joined[heap.leastVertex()] != OUTSIDE) {
            heap.poll();
        }
    }

    private void join(int vertex, long amount) {
        joined[vertex] = amount;
        places[vertex] = size;
        members[size++] = vertex;
    }

    /** Returns by how many the entering arcs change. */
    private int scan(int vertex, int place, long amount) {
        meter.spend(2L + graph.degree(vertex));
        int change = 0;
        for (int arc = graph.starts[vertex]; arc < graph.starts[vertex + 1]; arc++) {
            int tail = graph.heads[arc];
            if (joined[tail] == OUTSIDE && left[arc] == 0) {
                join(tail, amount);
            } else if (joined[tail] == OUTSIDE) {
                heap.offer(tail, amount + left[arc]);
            }
            change += joined[tail] != OUTSIDE && places[tail] < place ? -1 : 1;
        }
        return change;
    }

    /** An arc has lost what was added while its head was in the set and its tail was not. */
    private void settle(long amount) {
        bound += amount;
        for (int index = 0; index < size && joined[members[index]] < amount; index++) {
            int vertex = members[index];
            meter.spend(graph.degree(vertex));
            for (int arc = graph.starts[vertex]; arc < graph.starts[vertex + 1]; arc++) {
                long until = joined[graph.heads[arc]] == OUTSIDE ? amount : joined[graph.heads[arc]];
                left[arc] -= Math.max(0, until - joined[vertex]);
            }
        }
        for (int index = 0; index < size; index++) {
            joined[members[index]] = OUTSIDE;
        }
    }
}
