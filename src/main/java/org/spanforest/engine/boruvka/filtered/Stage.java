package org.spanforest.engine.boruvka.filtered;

import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.EdgeChunk;
import org.spanforest.engine.boruvka.state.SolveContext;
import org.spanforest.graph.columns.EdgeColumns;

/** Which edges a stage takes: those between two components, up to a threshold. Immutable. */
final class Stage {
    private final EdgeColumns graph;
    private final int block;
    private final int number;
    private final Threshold threshold;
    private final EdgeKeys keys;
    private final double expectedShare;

    /** The component of each vertex, except in the first stage, where each vertex is its own. */
    private final int[] components;

    /** This is null in the first stage, where every edge but a loop crosses. */
    private final @Nullable CrossingEdges crossings;

    Stage(
            SolveContext context,
            int number,
            @Nullable CrossingEdges crossings,
            Threshold threshold,
            EdgeKeys keys,
            double expectedShare) {
        graph = context.graph();
        block = context.plan().grain().block();
        components = context.components();
        this.number = number;
        this.crossings = crossings;
        this.threshold = threshold;
        this.keys = keys;
        this.expectedShare = expectedShare;
    }

    /** Returns the stage's number, counted from 0. */
    int number() {
        return number;
    }

    boolean isLast() {
        return threshold.takesAll();
    }

    EdgeKeys keys() {
        return keys;
    }

    long expectedEdges() {
        return (long) (expectedShare * graph.edgeCount());
    }

    /** Plans what must come before {@link #admit}. */
    void prepare(Plan plan) {
        if (crossings != null) {
            crossings.planMarking(plan);
        }
    }

    /** Fills a chunk with what the stage takes from the positions {@code start .. end - 1}. */
    void admit(WorkerLocal local, EdgeChunk chunk, int start, int end) {
        int[] positions = local.first;
        chunk.size = 0;
        chunk.reserve((int) (expectedShare * (end - start)), end - start);
        for (int from = start; from < end; from += block) {
            int to = Math.min(end, from + block);
            int count = list(from, to, positions);
            chunk.reserve(chunk.size + count, end - start);
            gather(positions, count, chunk, local.second);
            if (number > 0) {
                toComponents(chunk, local.second, count);
            }
            pack(positions, count, chunk, local.second);
        }
    }

    private int list(int from, int to, int[] positions) {
        if (crossings != null) {
            return threshold.keepWithin(graph.weights(), from, positions, crossings.list(from, to, positions));
        }
        return expectedShare < Branchless.RARE
                ? threshold.listFewWithin(graph.weights(), from, to, positions)
                : threshold.listWithin(graph.weights(), from, to, positions);
    }

    /** Copies sources and raw weights behind the chunk's edges. It does no more, so that many loads overlap. */
    private void gather(int[] positions, int count, EdgeChunk chunk, int[] targets) {
        long[] weights = graph.weights();
        int[] allSources = graph.sources();
        int[] allTargets = graph.targets();
        for (int index = 0, size = chunk.size; index < count; index++) {
            int position = positions[index];
            chunk.keys[size + index] = weights[position];
            chunk.sources[size + index] = allSources[position];
            targets[index] = allTargets[position];
        }
    }

    private void toComponents(EdgeChunk chunk, int[] targets, int count) {
        for (int index = 0, size = chunk.size; index < count; index++) {
            chunk.sources[size + index] = components[chunk.sources[size + index]];
            targets[index] = components[targets[index]];
        }
    }

    /** Turns what was gathered into edges of the chunk, leaving out those inside a component. */
    private void pack(int[] positions, int count, EdgeChunk chunk, int[] targets) {
        int gathered = chunk.size;
        int size = chunk.size;
        for (int index = 0; index < count; index++) {
            int source = chunk.sources[gathered + index];
            if (source != targets[index]) {
                chunk.keys[size] = keys.of(chunk.keys[gathered + index], positions[index], source, targets[index]);
                chunk.sources[size++] = source;
            }
        }
        chunk.size = size;
    }
}
