package org.spanforest.engine.boruvka.paper;

import java.util.Arrays;
import org.spanforest.engine.boruvka.merge.Merger;
import org.spanforest.engine.boruvka.merge.ParentLinks;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.SolveContext;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * The paper's parallel programs (its section 2.2), which differ only in their {@link Merger}. The line numbers in the
 * comments are those of the pseudo-code with locks. Every worker walks all edges, so each does O(m) work a round.
 *
 * <p>Beyond the mergers' corrections, there is a barrier after each of the two loops. Without them a worker could add
 * the minimum of a component that grew while it was being scanned.
 */
public final class OwnerScanBoruvka {
    private final SolveContext context;
    private final Plan plan;
    private final EdgeColumns graph;
    private final MinimumEdges minimum;
    private final Merger merger;

    /** The paper's {@code components[]}. */
    private final ParentLinks components;

    /** Any worker writes these, in both loops. All that write a flag write 1. */
    private final byte[] covered;

    /**
     * The owners are fixed during the scan. In the merge, whoever joins two components writes the surviving root's
     * entry. That race is harmless: any one owner will do for the next round, and a minimum is an edge of the forest
     * whether one worker, two or none act on it in this one.
     */
    private final int[] ownerTid;

    /** How many edges the scan found between components. Worker 0 writes it, since like all it sees every edge. */
    private long crossing;

    public OwnerScanBoruvka(SolveContext context) {
        this.context = context;
        plan = context.plan();
        graph = context.graph();
        minimum = new MinimumEdges(context);
        merger = context.workspace().merger(context.problem());
        components = merger.parents();
        covered = context.workspace().covered;
        ownerTid = context.workspace().labels;
    }

    public void plan() {
        // In lines 2 and 3, no edge is covered, and each vertex is a tree.
        plan.inBlocks(Step.SCAN, graph.edgeCount(), (local, from, to) -> Arrays.fill(covered, from, to, (byte) 0));
        plan.inBlocks(Step.SCAN, graph.vertexCount(), this::shareOutVertices);
        round();
        plan.inBlocks(Step.OTHER, graph.vertexCount(), this::label);
    }

    /**
     * Runs lines 15 to 64. The paper's graphs are connected; here the loop also ends when no edge joins two components.
     */
    private void round() {
        crossing = 0;
        plan.onWorkers(Step.SCAN, plan.workers(), local -> {
            // In line 17, the workers' first edges are spaced out.
            int first = (int) ((long) graph.edgeCount() * local.worker / plan.workers());
            if (walk(local, 0, graph.vertexCount(), 0, this::initializeMinimum)) {
                walk(local, graph.vertexCount(), graph.edgeCount(), first, this::findMinima);
            }
        });
        plan.onWorkers(Step.MERGE, plan.workers(), local -> walk(local, 0, graph.vertexCount(), 0, this::addMinima));
        plan.then(() -> {
            context.log().endRound(crossing, context.componentsLeft());
            if (crossing > 0 && context.componentsLeft() > 1) {
                round();
            }
        });
    }

    private void shareOutVertices(WorkerLocal local, int from, int to) {
        merger.reset(from, to);
        for (int vertex = from; vertex < to; vertex++) {
            ownerTid[vertex] = (int) ((long) vertex * plan.workers() / graph.vertexCount());
        }
    }

    /** Runs line 16. */
    private void initializeMinimum(WorkerLocal local, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            if (ownerTid[vertex] == local.worker) {
                minimum.clear(vertex);
            }
        }
    }

    /** Runs lines 18 to 35. */
    private void findMinima(WorkerLocal local, int from, int to) {
        int tid = local.worker;
        int found = 0;
        for (int edge = from; edge < to; edge++) {
            if (covered[edge] == 1) {
                continue;
            }
            int component1 = components.find(graph.sources()[edge]);
            int component2 = components.find(graph.targets()[edge]);
            if (component1 == component2) {
                covered[edge] = 1;
                continue;
            }
            if (ownerTid[component1] == tid) {
                minimum.offer(component1, edge);
            }
            if (ownerTid[component2] == tid) {
                minimum.offer(component2, edge);
            }
            found++;
        }
        if (tid == 0) {
            crossing += found;
        }
    }

    /** Runs lines 37 to 63. An edge that is put off stays uncovered, so a later round finds it again. */
    private void addMinima(WorkerLocal local, int from, int to) {
        int tid = local.worker;
        int added = 0;
        for (int vertex = from; vertex < to; vertex++) {
            if (ownerTid[vertex] == tid && components.parent(vertex) < 0 && minimum.of(vertex) != MinimumEdges.NONE) {
                int edge = minimum.of(vertex);
                // This call is lines 39 to 41 and 46 to 61: both finds, the locks or the CAS, and the union.
                int root = merger.union(tid, graph.sources()[edge], graph.targets()[edge]);
                if (root >= 0) {
                    ownerTid[root] = tid;
                    local.first[added++] = edge;
                }
                if (root != Merger.PUT_OFF) {
                    covered[edge] = 1;
                }
            }
        }
        context.chosen().addAll(local.first, added);
    }

    /**
     * Takes one worker through all items, from a start and around, a block at a time so that it can pause or stop.
     *
     * @param before how many items the worker has walked earlier in this phase
     * @return whether it has reached the end, and may go on
     */
    private boolean walk(WorkerLocal local, long before, int items, int start, Plan.RangeTask task) {
        for (long done = Math.max(0, local.resumePoint() - before); done < items; ) {
            int from = (int) ((start + done) % items);
            int count = (int) Math.min(plan.grain().block(), Math.min(items - from, items - done));
            task.run(local, from, from + count);
            done += count;
            if (local.leavesAt(before + done)) {
                return false;
            }
        }
        return true;
    }

    private void label(WorkerLocal local, int from, int to) {
        for (int vertex = from; vertex < to && context.componentsLeft() > 1; vertex++) {
            context.components()[vertex] = components.find(vertex);
        }
    }
}
