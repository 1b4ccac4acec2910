package org.spanforest.boruvka.paper;

import org.spanforest.boruvka.plan.Lane;
import org.spanforest.boruvka.plan.Plan;
import org.spanforest.boruvka.plan.Step;
import org.spanforest.boruvka.state.Context;
import org.spanforest.columns.EdgeColumns;

/**
 * The paper's two sequential programs (its section 2.1): Borůvka with union by size, without and with covered flags.
 * Every round walks all edges. O(m log n). All of it runs on one worker.
 */
public final class SequentialBoruvka {
    private final Context context;
    private final Plan plan;
    private final EdgeColumns graph;
    private final int[] components;
    private final EdgeWalk walk;
    private final MinimumEdges minimum;

    /** A vertex's parent, or for a root its component's size, negated. */
    private final int[] parents;

    private long crossing;

    public SequentialBoruvka(Context context) {
        this.context = context;
        plan = context.plan();
        graph = context.graph();
        components = context.components();
        walk = new EdgeWalk(context);
        minimum = new MinimumEdges(context);
        parents = context.workspace().labels;
    }

    public void plan() {
        plan.inBlocks(Step.SCAN, graph.vertexCount(), this::initialize);
        walk.planUncovering(plan);
        round();
    }

    private void round() {
        crossing = 0;
        plan.inBlocks(Step.SCAN, graph.vertexCount(), this::clearMinima);
        plan.inBlocks(Step.SCAN, graph.edgeCount(), this::scan);
        plan.inBlocks(Step.MERGE, graph.vertexCount(), this::merge);
        plan.inBlocks(Step.CONTRACT, graph.vertexCount(), this::label);
        plan.then(() -> {
            context.log().endRound(crossing, context.componentsLeft());
            if (crossing > 0 && context.componentsLeft() > 1) {
                round();
            }
        });
    }

    private void initialize(Lane lane, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            parents[vertex] = -1;
            components[vertex] = vertex;
        }
    }

    private void clearMinima(Lane lane, int from, int to) {
        minimum.clear(lane.first, minimum.listRoots(from, to, lane.first));
    }

    private void scan(Lane lane, int from, int to) {
        int count = walk.listCrossing(from, to, lane.first, lane.second, lane.third);
        minimum.offer(lane, lane.second, lane.first, count);
        minimum.offer(lane, lane.third, lane.first, count);
        crossing += count;
    }

    private void merge(Lane lane, int from, int to) {
        int[] roots = lane.first;
        int[] farEnds = lane.second;
        int[] chosen = lane.third;
        int count = minimum.keepConnected(roots, minimum.listRoots(from, to, roots), farEnds);
        int joined = 0;
        for (int index = 0; index < count; index++) {
            int edge = minimum.edge(roots[index]);
            if (union(find(roots[index]), find(farEnds[index]))) {
                chosen[joined++] = edge;
            }
            walk.cover(edge);
        }
        context.chosen().addAll(chosen, joined);
    }

    private boolean union(int left, int right) {
        if (left == right) {
            return false;
        }
        int larger = parents[left] <= parents[right] ? left : right;
        int smaller = left ^ right ^ larger;
        parents[larger] += parents[smaller];
        parents[smaller] = larger;
        return true;
    }

    private int find(int vertex) {
        int current = vertex;
        while (parents[current] >= 0) {
            int parent = parents[current];
            if (parents[parent] < 0) {
                return parent;
            }
            parents[current] = parents[parent];
            current = parents[parent];
        }
        return current;
    }

    private void label(Lane lane, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            components[vertex] = find(components[vertex]);
        }
    }
}
