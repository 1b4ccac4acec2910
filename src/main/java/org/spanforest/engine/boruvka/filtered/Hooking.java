package org.spanforest.engine.boruvka.filtered;

import java.util.concurrent.atomic.AtomicBoolean;
import org.spanforest.engine.boruvka.merge.Merger;
import org.spanforest.engine.boruvka.merge.ParentLinks;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.ChosenEdges;
import org.spanforest.engine.boruvka.state.SolveContext;

/**
 * What the owner of a block of components does with it in a round: pick, link and label, each in a phase of its own.
 *
 * <p>Each component points along its least edge. Edges are totally ordered, so the only cycles are pairs that picked
 * the same edge; the lower of such a pair stays a root, and the rest is a forest. Each step writes only its own block,
 * and reads others' only in buffers that the phase leaves alone, so cache lines do not bounce between cores. Each is a
 * chain of short loops over lists in the worker's scratch, which keeps many cache misses in flight.
 */
final class Hooking {
    /** Trees are shallow unless the weights run along a path; deeper ones are worth compressing. */
    private static final int READ_ONLY_STEPS = 8;

    /** How many links a merger is told of before it makes them. */
    private static final int EXPECTED_LINKS = 128;

    private final EdgeKeys keys;
    private final CandidateTables candidates;
    private final ComponentLevels levels;
    private final int[] labels;
    private final Merger merger;
    private final ParentLinks parents;
    private final ChosenEdges chosen;
    private final AtomicBoolean deferred = new AtomicBoolean();

    Hooking(SolveContext context, EdgeKeys keys, CandidateTables candidates, ComponentLevels levels) {
        this.keys = keys;
        this.candidates = candidates;
        this.levels = levels;
        labels = levels.labels();
        merger = context.workspace().merger(context.problem());
        parents = merger.parents();
        chosen = context.chosen();
    }

    /** Sets each component's label to the far end of its least edge, or retires it if it has none. */
    void pick(WorkerLocal local, int from, int to) {
        int offset = levels.offset();
        int endMask = keys.endMask();
        int[] idle = local.first;
        candidates.reduce(from, to);
        merger.reset(from, to);
        int idleCount = 0;
        for (int component = from; component < to; component++) {
            long key = candidates.get(component);
            labels[offset + component] = component ^ ((int) key & endMask);
            idle[idleCount] = component;
            idleCount += (int) ((EdgeKeys.NONE - 1 - key) >>> 63);
        }
        retire(idle, idleCount, offset);
    }

    private void retire(int[] idle, int count, int offset) {
        int first = levels.reserveRetired(count);
        for (int index = 0; index < count; index++) {
            labels[offset + idle[index]] = ~(first + index);
        }
    }

    /** Links each component beneath the one that it picked, and names those that stay roots. */
    void link(WorkerLocal local, int from, int to) {
        int offset = levels.offset();
        int[] children = local.first;
        int[] picksBack = local.second;
        // The roots overwrite only picks that have been read.
        int[] roots = picksBack;
        int childCount = 0;
        int rootCount = 0;
        lookUpPicks(from, to, offset, picksBack);
        for (int component = from; component < to; component++) {
            int picked = labels[offset + component];
            int pickedBack = picksBack[component - from];
            int active = 1 - Branchless.negative(picked);
            int root = (1 - Branchless.different(pickedBack, component)) & Branchless.negative(component - picked);
            children[childCount] = component;
            roots[rootCount] = component;
            childCount += active - root;
            rootCount += root;
        }
        int firstName = levels.reserveSurvivors(rootCount);
        for (int index = 0; index < rootCount; index++) {
            parents.name(roots[index], firstName + index);
        }
        hook(local, children, childCount, offset);
    }

    /** Looks up what each component's pick has picked. */
    private void lookUpPicks(int from, int to, int offset, int[] picksBack) {
        for (int component = from; component < to; component++) {
            picksBack[component - from] =
                    labels[offset + Branchless.orIfNegative(labels[offset + component], component)];
        }
    }

    /** Returns whether a link has been put off since this was last asked. */
    boolean takeDeferred() {
        return deferred.getAndSet(false);
    }

    /** Tries again for the components that are neither linked, named nor retired. */
    void linkDeferred(WorkerLocal local, int from, int to) {
        int offset = levels.offset();
        int count = 0;
        for (int component = from; component < to; component++) {
            local.first[count] = component;
            count += (1 - Branchless.different(parents.parentPlain(component), ParentLinks.ROOT))
                    & (1 - Branchless.negative(labels[offset + component]));
        }
        hook(local, local.first, count, offset);
    }

    private void hook(WorkerLocal local, int[] children, int count, int offset) {
        int[] positions = local.second;
        int linked = 0;
        for (int from = 0; from < count; from += EXPECTED_LINKS) {
            int to = Math.min(count, from + EXPECTED_LINKS);
            for (int index = from; index < to; index++) {
                merger.expect(children[index], labels[offset + children[index]]);
            }
            for (int index = from; index < to; index++) {
                int child = children[index];
                if (merger.hook(local.worker, child, labels[offset + child])) {
                    positions[linked++] = keys.position(candidates.get(child));
                }
            }
        }
        chosen.addAll(positions, linked);
        if (linked < count) {
            deferred.set(true);
        }
    }

    /** Sets the label of each component that has not retired to the name of its root. */
    void label(WorkerLocal local, int from, int to) {
        int offset = levels.offset();
        int[] entries = local.first;
        int[] ancestors = local.second;
        int count = 0;
        for (int component = from; component < to; component++) {
            entries[count] = offset + component;
            ancestors[count] = Branchless.orIfNegative(parents.parentPlain(component), component);
            count += 1 - Branchless.negative(labels[offset + component]);
        }
        for (int step = 0; step < READ_ONLY_STEPS; step++) {
            count = climb(entries, ancestors, count);
        }
        for (int index = 0; index < count; index++) {
            labels[entries[index]] = ParentLinks.nameIn(parents.parent(parents.find(ancestors[index])));
        }
    }

    /** Takes each entry one step up, and keeps those that have not reached a root. Their labels are set later. */
    private int climb(int[] entries, int[] ancestors, int count) {
        for (int index = 0; index < count; index++) {
            ancestors[index] = parents.parentPlain(ancestors[index]);
        }
        int remaining = 0;
        for (int index = 0; index < count; index++) {
            int entry = entries[index];
            int above = ancestors[index];
            labels[entry] = ParentLinks.nameIn(above);
            entries[remaining] = entry;
            ancestors[remaining] = above;
            remaining += 1 - Branchless.negative(above);
        }
        return remaining;
    }
}
