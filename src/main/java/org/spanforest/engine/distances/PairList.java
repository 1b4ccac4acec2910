package org.spanforest.engine.distances;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.spanforest.common.columns.EdgeColumns;
import org.spanforest.common.distances.PointSpace;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;

/** The pairs that have been chosen, in no order. In a merge phase each worker writes the ranges that it reserves. */
final class PairList {
    final int[] lower;
    final int[] higher;

    private final AtomicInteger size = new AtomicInteger();

    PairList(int items) {
        lower = new int[items - 1];
        higher = new int[items - 1];
    }

    int size() {
        return size.get();
    }

    void addAll(int[] ones, int[] others, int count) {
        int start = size.getAndAdd(count);
        for (int index = 0; index < count; index++) {
            lower[start + index] = Math.min(ones[index], others[index]);
            higher[start + index] = Math.max(ones[index], others[index]);
        }
    }

    void add(int one, int other) {
        int index = size.getAndIncrement();
        lower[index] = Math.min(one, other);
        higher[index] = Math.max(one, other);
    }

    /** Puts the pairs, which must by then span the points, in row order, and weighs them. */
    void planColumns(Plan plan, PointSpace points, boolean maximum, Consumer<EdgeColumns> then) {
        int count = lower.length;
        plan.compute(
                Step.OTHER,
                () -> new EdgeColumns(
                        count + 1, count, new int[count], new int[count], new long[count], points.isExact()),
                edges -> {
                    int parts = plan.widthFor(count / 8);
                    plan.forEach(
                            Step.OTHER,
                            parts,
                            parts,
                            (local, part) -> sortRows(
                                    (int) ((long) count * part / parts), (int) (count * (part + 1L) / parts), edges));
                    plan.inBlocks(Step.OTHER, count, (local, from, to) -> {
                        for (int edge = from; edge < to; edge++) {
                            edges.weights()[edge] = TileFold.stored(
                                    points.weight(edges.sources()[edge], edges.targets()[edge], maximum), points);
                        }
                    });
                    plan.then(() -> then.accept(edges));
                });
    }

    /** A counting sort of the pairs whose lower end is {@code from .. to - 1}, into their stretch of the columns. */
    private void sortRows(int from, int to, EdgeColumns edges) {
        // The first place counts the earlier rows, and the last the later ones.
        int[] ends = new int[to - from + 2];
        for (int row : lower) {
            ends[Math.max(0, Math.min(row - from + 1, to - from + 1))]++;
        }
        int start = ends[0];
        for (int row = 1; row < ends.length; row++) {
            ends[row] += ends[row - 1];
        }
        for (int pair = 0; pair < lower.length; pair++) {
            if (lower[pair] >= from && lower[pair] < to) {
                edges.targets()[ends[lower[pair] - from]++] = higher[pair];
            }
        }
        for (int row = from; row < to; row++) {
            int end = ends[row - from];
            if (end - start > 1) {
                Arrays.sort(edges.targets(), start, end);
            }
            while (start < end) {
                edges.sources()[start++] = row;
            }
        }
    }
}
