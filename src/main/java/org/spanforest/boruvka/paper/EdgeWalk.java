package org.spanforest.boruvka.paper;

import java.util.Arrays;
import org.spanforest.boruvka.plan.Branchless;
import org.spanforest.boruvka.plan.Plan;
import org.spanforest.boruvka.plan.Step;
import org.spanforest.boruvka.state.Context;
import org.spanforest.columns.EdgeColumns;

/**
 * The paper's walk over the edges, with or without its covered flags. It looks up the components of a whole block
 * before it acts on any, so that the cache misses overlap.
 */
final class EdgeWalk {
    private final EdgeColumns graph;
    private final boolean covering;

    /** The root of each vertex when the round began, so the scan's {@code find} is one load. Written between rounds. */
    private final int[] components;

    /** Written by any worker, in the scan and the merge. Those that write a flag in one phase agree on its value. */
    private final byte[] covered;

    EdgeWalk(Context context) {
        graph = context.graph();
        covering = context.problem().method().hasCoveredFlags();
        components = context.components();
        covered = context.workspace().covered;
    }

    void planUncovering(Plan plan) {
        if (covering) {
            plan.inBlocks(Step.SCAN, graph.edgeCount(), (lane, from, to) -> Arrays.fill(covered, from, to, (byte) 0));
        }
    }

    void cover(int edge) {
        if (covering) {
            covered[edge] = 1;
        }
    }

    /** Lists the edges among {@code from .. to - 1} that lie between two components, with both. Covers the rest. */
    int listCrossing(int from, int to, int[] edges, int[] sourceRoots, int[] targetRoots) {
        int uncovered = listUncovered(from, to, edges);
        for (int index = 0; index < uncovered; index++) {
            sourceRoots[index] = components[graph.sources()[edges[index]]];
            targetRoots[index] = components[graph.targets()[edges[index]]];
        }
        int count = 0;
        for (int index = 0; index < uncovered; index++) {
            int crosses = Branchless.different(sourceRoots[index], targetRoots[index]);
            if (covering) {
                covered[edges[index]] = (byte) (1 - crosses);
            }
            edges[count] = edges[index];
            sourceRoots[count] = sourceRoots[index];
            targetRoots[count] = targetRoots[index];
            count += crosses;
        }
        return count;
    }

    private int listUncovered(int from, int to, int[] edges) {
        int count = 0;
        for (int edge = from; edge < to; edge++) {
            edges[count] = edge;
            count += covering ? 1 - covered[edge] : 1;
        }
        return count;
    }
}
