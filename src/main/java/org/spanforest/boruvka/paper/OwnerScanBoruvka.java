package org.spanforest.boruvka.paper;

import org.spanforest.boruvka.merge.Merger;
import org.spanforest.boruvka.merge.ParentLinks;
import org.spanforest.boruvka.plan.Branchless;
import org.spanforest.boruvka.plan.Lane;
import org.spanforest.boruvka.plan.Plan;
import org.spanforest.boruvka.plan.Step;
import org.spanforest.boruvka.state.Context;
import org.spanforest.columns.EdgeColumns;

/**
 * The paper's parallel programs (its section 2.2), with either merge. Every worker walks all edges from a staggered
 * start, keeps minima only for the components that it owns, and takes over what it merges. Each worker does O(m) work
 * a round, so it cannot scale; it is here to be compared with.
 */
public final class OwnerScanBoruvka {
    private final Context context;
    private final Plan plan;
    private final EdgeColumns graph;
    private final int[] components;
    private final EdgeWalk walk;
    private final MinimumEdges minimum;
    private final Merger merger;
    private final ParentLinks parents;

    /**
     * The paper's {@code owner_tid}. Fixed during the scan. In the merge, whoever joins two components writes the
     * surviving root's entry. That race is harmless: any one owner will do for the next round, and a minimum is an edge
     * of the forest whether one worker, two or none act on it in this one.
     */
    private final int[] owners;

    /** How many edges the scan found between components. Written by worker 0, which like all sees every edge. */
    private long crossing;

    public OwnerScanBoruvka(Context context) {
        this.context = context;
        plan = context.plan();
        graph = context.graph();
        components = context.components();
        walk = new EdgeWalk(context);
        minimum = new MinimumEdges(context);
        merger = context.workspace().merger(context.problem());
        parents = merger.parents();
        owners = context.workspace().labels;
    }

    public void plan() {
        plan.inBlocks(Step.SCAN, graph.vertexCount(), this::initialize);
        walk.planUncovering(plan);
        round();
    }

    private void round() {
        crossing = 0;
        plan.onWorkers(Step.SCAN, plan.workers(), lane -> {
            goAround(lane, graph.vertexCount(), this::clearMinima);
            goAround(lane, graph.edgeCount(), this::scan);
        });
        plan.onWorkers(Step.MERGE, plan.workers(), lane -> goAround(lane, graph.vertexCount(), this::merge));
        plan.inBlocks(Step.CONTRACT, graph.vertexCount(), this::label);
        plan.then(() -> {
            context.log().endRound(crossing, context.componentsLeft());
            if (crossing > 0 && context.componentsLeft() > 1) {
                round();
            }
        });
    }

    /** Takes one worker through all items, from its own start and around. */
    private void goAround(Lane lane, int items, Plan.RangeTask task) {
        int size = plan.grain().block();
        int blocks = Plan.divideUp(items, size);
        int start = (int) ((long) blocks * lane.worker / plan.workers());
        for (int turn = 0; turn < blocks && !lane.isStopped(); turn++) {
            int from = (start + turn) % blocks * size;
            task.run(lane, from, Math.min(items, from + size));
        }
    }

    private void initialize(Lane lane, int from, int to) {
        merger.reset(from, to);
        for (int vertex = from; vertex < to; vertex++) {
            components[vertex] = vertex;
            owners[vertex] = (int) ((long) vertex * plan.workers() / graph.vertexCount());
        }
    }

    private void clearMinima(Lane lane, int from, int to) {
        minimum.clear(lane.first, listOwnedRoots(lane.worker, from, to, lane.first));
    }

    private int listOwnedRoots(int worker, int from, int to, int[] roots) {
        int owned = 0;
        for (int index = 0, count = minimum.listRoots(from, to, roots); index < count; index++) {
            int root = roots[index];
            roots[owned] = root;
            owned += 1 - Branchless.different(owners[root], worker);
        }
        return owned;
    }

    private void scan(Lane lane, int from, int to) {
        int count = walk.listCrossing(from, to, lane.first, lane.second, lane.third);
        offerToOwned(lane, lane.second, lane.first, count);
        offerToOwned(lane, lane.third, lane.first, count);
        if (lane.worker == 0) {
            crossing += count;
        }
    }

    private void offerToOwned(Lane lane, int[] roots, int[] edges, int count) {
        for (int index = 0; index < count; index++) {
            // Another worker's root becomes -1.
            roots[index] |= -Branchless.different(owners[roots[index]], lane.worker);
        }
        minimum.offer(lane, roots, edges, count);
    }

    /** An edge that is put off stays uncovered, so a later round finds it again. */
    private void merge(Lane lane, int from, int to) {
        int[] roots = lane.first;
        int[] farEnds = lane.second;
        int[] chosen = lane.third;
        int count = minimum.keepConnected(roots, listOwnedRoots(lane.worker, from, to, roots), farEnds);
        int joined = 0;
        for (int index = 0; index < count; index++) {
            int edge = minimum.edge(roots[index]);
            int root = merger.union(lane.worker, roots[index], farEnds[index]);
            if (root >= 0) {
                owners[root] = lane.worker;
                chosen[joined++] = edge;
            }
            if (root != Merger.PUT_OFF) {
                walk.cover(edge);
            }
        }
        context.chosen().addAll(chosen, joined);
    }

    private void label(Lane lane, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            components[vertex] = parents.find(components[vertex]);
        }
    }
}
