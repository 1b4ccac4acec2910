package org.spanforest.boruvka.paper;

import org.spanforest.boruvka.plan.Branchless;
import org.spanforest.boruvka.plan.Lane;
import org.spanforest.boruvka.state.Context;
import org.spanforest.columns.EdgeColumns;
import org.spanforest.columns.WeightOrder;

/**
 * The paper's {@code minimum[]}: the least edge seen for each root. The edge's rank lies beside its position, which
 * saves the cache miss of looking its weight up. Only the root's owner writes an entry, in the scan.
 */
final class MinimumEdges {
    private static final int NONE = -1;

    private final EdgeColumns graph;
    private final WeightOrder order;
    private final int[] components;
    private final long[] entries;

    MinimumEdges(Context context) {
        graph = context.graph();
        order = context.problem().order();
        components = context.components();
        entries = context.workspace().minima;
    }

    /** Lists the vertices among {@code from .. to - 1} that were roots when the round began. */
    int listRoots(int from, int to, int[] roots) {
        int count = 0;
        for (int vertex = from; vertex < to; vertex++) {
            roots[count] = vertex;
            count += 1 - Branchless.different(components[vertex], vertex);
        }
        return count;
    }

    void clear(int[] roots, int count) {
        for (int index = 0; index < count; index++) {
            entries[2 * roots[index]] = Long.MAX_VALUE;
            entries[2 * roots[index] + 1] = NONE;
        }
    }

    /** Offers each of some edges to the root at the same index, unless that is negative. */
    void offer(Lane lane, int[] roots, int[] edges, int count) {
        // Loads alone first, for the reason that Prefetch gives.
        long sum = 0;
        for (int index = 0; index < count; index++) {
            sum += entries[2 * Branchless.orIfNegative(roots[index], 0)];
        }
        lane.prefetched = sum;
        for (int index = 0; index < count; index++) {
            if (roots[index] >= 0) {
                offer(roots[index], order.rank(graph.weights()[edges[index]]), edges[index]);
            }
        }
    }

    private void offer(int root, long rank, int edge) {
        long least = entries[2 * root];
        // Unsigned, so that NONE loses every tie.
        if (rank < least || (rank == least && Integer.compareUnsigned(edge, edge(root)) < 0)) {
            entries[2 * root] = rank;
            entries[2 * root + 1] = edge;
        }
    }

    /** Keeps the roots that have an edge, and finds the component at its far end. */
    int keepConnected(int[] roots, int count, int[] farEnds) {
        int kept = 0;
        for (int index = 0; index < count; index++) {
            int root = roots[index];
            roots[kept] = root;
            kept += 1 - Branchless.negative(edge(root));
        }
        for (int index = 0; index < kept; index++) {
            int edge = edge(roots[index]);
            farEnds[index] = components[graph.sources()[edge]] ^ components[graph.targets()[edge]] ^ roots[index];
        }
        return kept;
    }

    int edge(int root) {
        return (int) entries[2 * root + 1];
    }
}
