package org.spanforest.engine.boruvka.filtered;

import org.agrona.collections.Int2IntCounterMap;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.state.SolveContext;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * Finds the edges between two components, in the stages after the first.
 *
 * <p>By then most graphs have one giant component that holds nearly all edges. A bit for each vertex says whether it
 * lies there. The bits stay in the L2 cache, where the components, 32 times the size, would not.
 */
final class CrossingEdges {
    private static final int NO_GIANT = -1;
    private static final double GIANT_SHARE = 0.85;

    private final EdgeColumns graph;
    private final int[] components;
    private final boolean rare;
    private final int giant;

    /** The labels, which are idle until the stage's first pick. Each word is written before the scan, by one worker. */
    private final int[] inGiant;

    /** {@code sample} is some positions from all over the graph, of which {@code crossing} are of crossing edges. */
    CrossingEdges(SolveContext context, int[] sample, int crossing) {
        graph = context.graph();
        components = context.components();
        inGiant = context.workspace().labels;
        rare = crossing < Branchless.RARE * sample.length;
        giant = components.length > context.plan().grain().cached()
                ? findGiant(sample, sample.length - crossing)
                : NO_GIANT;
    }

    /** Returns the component that holds nearly all of the sample's internal edges, if one does. */
    private int findGiant(int[] sample, int internal) {
        Int2IntCounterMap inside = new Int2IntCounterMap(0);
        for (int position : sample) {
            int component = components[graph.sources()[position]];
            if (component == components[graph.targets()[position]]
                    && inside.incrementAndGet(component) > GIANT_SHARE * internal) {
                return component;
            }
        }
        return NO_GIANT;
    }

    void planMarking(Plan plan) {
        if (giant != NO_GIANT) {
            int words = Plan.divideUp(components.length, Integer.SIZE);
            plan.inRanges(
                    Step.SCAN,
                    words,
                    plan.grain().block(),
                    plan.widthFor(components.length / 8),
                    (local, from, to) -> mark(from, to));
        }
    }

    private void mark(int fromWord, int toWord) {
        for (int word = fromWord; word < toWord; word++) {
            int first = word * Integer.SIZE;
            int outside = 0;
            for (int vertex = first, end = Math.min(components.length, first + Integer.SIZE); vertex < end; vertex++) {
                outside |= Branchless.different(components[vertex], giant) << vertex;
            }
            inGiant[word] = ~outside;
        }
    }

    /** Lists the crossing edges among {@code from .. to - 1}. With a giant, also those inside the other components. */
    int list(int from, int to, int[] positions) {
        if (giant != NO_GIANT) {
            return listOutsideGiant(from, to, positions);
        }
        return rare ? listFewCrossing(from, to, positions) : listCrossing(from, to, positions);
    }

    private int listOutsideGiant(int from, int to, int[] positions) {
        int[] sources = graph.sources();
        int[] targets = graph.targets();
        int count = 0;
        for (int position = from; position < to; position++) {
            positions[count] = position;
            count += ~(giantBit(sources[position]) & giantBit(targets[position])) & 1;
        }
        return count;
    }

    private int listCrossing(int from, int to, int[] positions) {
        int[] sources = graph.sources();
        int[] targets = graph.targets();
        int count = 0;
        for (int position = from; position < to; position++) {
            positions[count] = position;
            count += Branchless.negative(-(components[sources[position]] ^ components[targets[position]]));
        }
        return count;
    }

    private int listFewCrossing(int from, int to, int[] positions) {
        int[] sources = graph.sources();
        int[] targets = graph.targets();
        int count = 0;
        for (int position = from; position < to; position++) {
            if (components[sources[position]] != components[targets[position]]) {
                positions[count++] = position;
            }
        }
        return count;
    }

    /** Returns a number whose lowest bit says whether a vertex lies in the giant. */
    private int giantBit(int vertex) {
        return inGiant[vertex >>> 5] >>> vertex;
    }
}
