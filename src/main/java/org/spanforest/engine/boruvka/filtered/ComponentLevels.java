package org.spanforest.engine.boruvka.filtered;

import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.collections.IntArrayList;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.state.SolveContext;

/**
 * The components of a stage, round by round. Each round has a level: a stretch of {@code labels} with one entry for
 * each component that may still have a live edge. When the round ends, the entry is the component's number on the
 * next level, or the complement of its final number if it has <i>retired</i> for want of edges. Every component that
 * does not retire merges, so a level is at most half the one below, and all fit into two ints a vertex.
 *
 * <p>In every phase an entry is written only by the worker that has its block.
 */
final class ComponentLevels {
    private final Plan plan;
    private final int[] labels;

    /** The component of each vertex between stages. The worker that has the vertex's block writes it. */
    private final int[] components;

    /** Where each level starts, and where the current one ends. */
    private final IntArrayList bounds = new IntArrayList();

    private final AtomicInteger survivors = new AtomicInteger();
    private final AtomicInteger retired = new AtomicInteger();

    ComponentLevels(SolveContext context) {
        plan = context.plan();
        labels = context.workspace().labels;
        components = context.components();
        bounds.addInt(0);
        bounds.addInt(context.componentsLeft());
    }

    int[] labels() {
        return labels;
    }

    /** Where the current level starts. */
    int offset() {
        return bounds.getInt(bounds.size() - 2);
    }

    int size() {
        return bounds.getInt(bounds.size() - 1) - offset();
    }

    /** Reserves numbers on the next level, and returns the first. */
    int reserveSurvivors(int count) {
        return survivors.getAndAdd(count);
    }

    /** Reserves final numbers, and returns the first. */
    int reserveRetired(int count) {
        return count == 0 ? 0 : retired.getAndAdd(count);
    }

    /** Moves to the next level, or returns false if every component has retired. */
    boolean ascend() {
        int size = survivors.getAndSet(0);
        if (size > 0) {
            bounds.addInt(bounds.getInt(bounds.size() - 1) + size);
        }
        return size > 0;
    }

    /** Makes each vertex its own component, for a graph that needs no stage. */
    void planSingletons() {
        plan.inBlocks(Step.OTHER, components.length, (local, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                components[vertex] = vertex;
            }
        });
    }

    /** Carries the final numbers down the levels, and on to the vertices. */
    void planUnwinding(boolean firstStage) {
        for (int level = bounds.size() - 3; level >= 0; level--) {
            int offset = bounds.getInt(level);
            int above = bounds.getInt(level + 1);
            int size = above - offset;
            plan.inRanges(
                    Step.CONTRACT,
                    size,
                    plan.grain().block(),
                    plan.widthFor(size / 4),
                    (local, from, to) -> inherit(offset + from, offset + to, above));
        }
        plan.inRanges(
                Step.CONTRACT,
                components.length,
                plan.grain().block(),
                plan.widthFor(components.length / 4),
                (local, from, to) -> relabelVertices(from, to, firstStage));
    }

    private void inherit(int from, int to, int above) {
        for (int entry = from; entry < to; entry++) {
            int label = labels[entry];
            // A retired component reads its own entry, which saves a branch.
            labels[entry] = labels[above + Branchless.orIfNegative(label, entry - above)];
        }
    }

    private void relabelVertices(int from, int to, boolean firstStage) {
        for (int vertex = from; vertex < to; vertex++) {
            components[vertex] = ~labels[firstStage ? vertex : components[vertex]];
        }
    }
}
