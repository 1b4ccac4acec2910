package org.spanforest.engine.boruvka.paper;

import org.spanforest.engine.boruvka.state.SolveContext;
import org.spanforest.graph.columns.WeightOrder;

/** The paper's {@code minimum[]}: the least edge seen for each root. Only a vertex's owner writes it, in the scan. */
final class MinimumEdges {
    static final int NONE = -1;

    private final long[] weights;
    private final WeightOrder order;
    private final int[] minimum;

    /** It borrows the result's labels, which are written only after the last round. */
    MinimumEdges(SolveContext context) {
        weights = context.graph().weights();
        order = context.problem().order();
        minimum = context.components();
    }

    int of(int vertex) {
        return minimum[vertex];
    }

    void clear(int vertex) {
        minimum[vertex] = NONE;
    }

    /** The paper assumes that weights differ. Of two that do not, the earlier edge is the less. */
    void offer(int component, int edge) {
        int least = minimum[component];
        if (least == NONE
                || order.rank(weights[least]) > order.rank(weights[edge])
                || (least > edge && order.rank(weights[least]) == order.rank(weights[edge]))) {
            minimum[component] = edge;
        }
    }
}
