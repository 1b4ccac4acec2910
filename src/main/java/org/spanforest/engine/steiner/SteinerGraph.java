package org.spanforest.engine.steiner;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.spanforest.graph.Forest;
import org.spanforest.graph.columns.CostOrder;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * A graph as lists of arcs, with its edges numbered by weight and then by position. Loops are left out. Terminals in
 * separate components are joined by extra edges of length 0, so that one tree holds them all. It does not change once
 * it is made.
 */
final class SteinerGraph {
    /** This covers the arcs, the edges and their sorting. */
    static final int BYTES_PER_EDGE = 96;

    static final int BYTES_PER_VERTEX = 24;

    /** Lengths are scaled to below 2 to this, so that no sum or multiple of them overflows. */
    private static final int GREATEST_EXPONENT = 900;

    final EdgeColumns input;
    final int vertexCount;
    final int[] terminals;
    final boolean[] isTerminal;

    /** The arcs that leave vertex v are those from {@code starts[v]} to {@code starts[v + 1] - 1}. */
    final int[] starts;

    // These have an entry for each arc. Its twin is the same edge in the other direction.
    final int[] heads;
    final int[] twins;
    final int[] edges;
    final double[] lengths;

    /** One arc of each edge, or nothing of meaning for a loop. */
    final int[] arcs;

    /** Each edge's position in the input. Those from the input's edge count on are the extra ones. */
    final int[] positions;

    /** The lengths are the weights times this, which is 1 unless they are huge. */
    final double scale;

    SteinerGraph(EdgeColumns input, int[] terminals, Forest spanning, Meter meter) {
        this.input = input;
        this.terminals = terminals;
        vertexCount = input.vertexCount();
        isTerminal = new boolean[vertexCount];
        Arrays.stream(terminals).forEach(terminal -> isTerminal[terminal] = true);
        Set<Integer> components = new HashSet<>();
        int[] leaders = Arrays.stream(terminals)
                .filter(terminal -> components.add(spanning.component(terminal)))
                .toArray();
        int count = input.edgeCount() + leaders.length - 1;
        IntUnaryOperator sources =
                edge -> edge < input.edgeCount() ? input.sources()[edge] : leaders[edge - input.edgeCount()];
        IntUnaryOperator targets =
                edge -> edge < input.edgeCount() ? input.targets()[edge] : leaders[edge - input.edgeCount() + 1];
        double[] weights = new double[count];
        Arrays.setAll(weights, edge -> edge < input.edgeCount() ? input.weight(edge) + 0.0 : 0);
        scale = Math.scalb(
                1.0,
                Math.min(
                        0,
                        GREATEST_EXPONENT
                                - Math.getExponent(Arrays.stream(weights).max().orElse(0))));
        positions = CostOrder.of(weights);
        int[] numbers = new int[count];
        starts = new int[vertexCount + 2];
        for (int edge = 0; edge < count; edge++) {
            meter.spend(1);
            numbers[positions[edge]] = edge;
            int arcsAtEachEnd = sources.applyAsInt(edge) == targets.applyAsInt(edge) ? 0 : 1;
            starts[sources.applyAsInt(edge) + 2] += arcsAtEachEnd;
            starts[targets.applyAsInt(edge) + 2] += arcsAtEachEnd;
        }
        for (int vertex = 2; vertex < starts.length; vertex++) {
            starts[vertex] += starts[vertex - 1];
        }
        heads = new int[starts[vertexCount + 1]];
        twins = new int[heads.length];
        edges = new int[heads.length];
        lengths = new double[heads.length];
        arcs = new int[count];
        for (int edge = 0; edge < count; edge++) {
            meter.spend(1);
            if (sources.applyAsInt(edge) != targets.applyAsInt(edge)) {
                addArcs(sources.applyAsInt(edge), targets.applyAsInt(edge), numbers[edge], scale * weights[edge]);
            }
        }
    }

    int tail(int arc) {
        return heads[twins[arc]];
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    /** While the arcs are added, {@code starts[v + 1]} is where the next one of v goes. */
    private void addArcs(int source, int target, int edge, double length) {
        int forward = starts[source + 1]++;
        int backward = starts[target + 1]++;
        heads[forward] = target;
        heads[backward] = source;
        twins[forward] = backward;
        twins[backward] = forward;
        edges[forward] = edge;
        edges[backward] = edge;
        lengths[forward] = length;
        lengths[backward] = length;
        arcs[edge] = forward;
    }
}
