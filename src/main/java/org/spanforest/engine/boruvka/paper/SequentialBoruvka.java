package org.spanforest.engine.boruvka.paper;

import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.SolveContext;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * The paper's two sequential programs (its section 2.1), without and with covered flags. The line numbers in the
 * comments are those of its pseudo-code. O(m log n). All of it runs on one worker, a block at a time so that it can be
 * stopped.
 */
public final class SequentialBoruvka {
    private final SolveContext context;
    private final Plan plan;
    private final EdgeColumns graph;
    private final MinimumEdges minimum;
    private final boolean covering;
    private final byte[] covered;

    /** The paper's {@code components[]}: a vertex's parent, or for a root its component's size, negated. */
    private final int[] components;

    /** How many edges the round has found between components. */
    private long crossing;

    public SequentialBoruvka(SolveContext context) {
        this.context = context;
        plan = context.plan();
        graph = context.graph();
        minimum = new MinimumEdges(context);
        covering = context.problem().hasCoveredFlags();
        covered = context.workspace().covered;
        components = context.workspace().labels;
    }

    public void plan() {
        // Line 3 makes a forest of single vertices.
        plan.inBlocks(Step.SCAN, graph.vertexCount(), (local, from, to) -> Arrays.fill(components, from, to, -1));
        plan.inBlocks(
                Step.SCAN,
                covering ? graph.edgeCount() : 0,
                (local, from, to) -> Arrays.fill(covered, from, to, (byte) 0));
        round();
        plan.inBlocks(Step.OTHER, graph.vertexCount(), this::label);
    }

    /**
     * Runs lines 13 to 41. The paper's graphs are connected; here the loop also ends when no edge joins two components.
     */
    private void round() {
        crossing = 0;
        plan.inBlocks(Step.SCAN, graph.vertexCount(), this::initializeMinimum);
        plan.inBlocks(Step.SCAN, graph.edgeCount(), covering ? this::findUncoveredMinima : this::findMinima);
        plan.inBlocks(Step.MERGE, graph.vertexCount(), this::addMinima);
        plan.then(() -> {
            context.log().endRound(crossing, context.componentsLeft());
            if (crossing > 0 && context.componentsLeft() > 1) {
                round();
            }
        });
    }

    /** Runs line 14. */
    private void initializeMinimum(WorkerLocal local, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            minimum.clear(vertex);
        }
    }

    /** Runs lines 15 to 28. */
    private void findMinima(WorkerLocal local, int from, int to) {
        for (int edge = from; edge < to; edge++) {
            offerIfCrossing(edge);
        }
    }

    /** Runs lines 15 to 28 with the paper's "optimization". */
    private void findUncoveredMinima(WorkerLocal local, int from, int to) {
        for (int edge = from; edge < to; edge++) {
            if (covered[edge] == 0 && !offerIfCrossing(edge)) {
                covered[edge] = 1;
            }
        }
    }

    /** Runs lines 16 to 27. */
    private boolean offerIfCrossing(int edge) {
        int component1 = find(graph.sources()[edge]);
        int component2 = find(graph.targets()[edge]);
        if (component1 == component2) {
            return false;
        }
        minimum.offer(component1, edge);
        minimum.offer(component2, edge);
        crossing++;
        return true;
    }

    /** Runs lines 30 to 40. */
    private void addMinima(WorkerLocal local, int from, int to) {
        int added = 0;
        for (int vertex = from; vertex < to; vertex++) {
            int edge = minimum.of(vertex);
            if (edge != MinimumEdges.NONE) {
                int component1 = find(graph.sources()[edge]);
                int component2 = find(graph.targets()[edge]);
                if (component1 != component2) {
                    local.first[added++] = edge;
                    unionOfComponents(component1, component2);
                }
                if (covering) {
                    covered[edge] = 1;
                }
            }
        }
        context.chosen().addAll(local.first, added);
    }

    /** Runs line 10, and halves the path on the way. */
    private int find(int vertex) {
        int current = vertex;
        while (components[current] >= 0) {
            int parent = components[current];
            if (components[parent] < 0) {
                return parent;
            }
            components[current] = components[parent];
            current = components[parent];
        }
        return current;
    }

    /** Runs line 11, in which the bigger component's root stays. */
    private void unionOfComponents(int component1, int component2) {
        int bigger = components[component1] <= components[component2] ? component1 : component2;
        int smaller = bigger == component1 ? component2 : component1;
        components[bigger] += components[smaller];
        components[smaller] = bigger;
    }

    private void label(WorkerLocal local, int from, int to) {
        for (int vertex = from; vertex < to && context.componentsLeft() > 1; vertex++) {
            context.components()[vertex] = find(vertex);
        }
    }
}
