package org.spanforest.engine.distances;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.distances.tiles.TileFold;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.spaces.Space;

/** The pairs that have been chosen, in no order. In a merge phase each worker writes the ranges that it reserves. */
public final class PairList {
    final int[] lower;
    final int[] higher;

    private final AtomicInteger size = new AtomicInteger();

    public PairList(int items) {
        lower = new int[items - 1];
        higher = new int[items - 1];
    }

    public int size() {
        return size.get();
    }

    public void addAll(int[] ones, int[] others, int count) {
        int start = size.getAndAdd(count);
        for (int index = 0; index < count; index++) {
            lower[start + index] = Math.min(ones[index], others[index]);
            higher[start + index] = Math.max(ones[index], others[index]);
        }
    }

    /** Puts a forest's edges in place of all pairs so far. */
    void replaceAll(EdgeColumns edges) {
        size.set(0);
        addAll(edges.sources(), edges.targets(), edges.edgeCount());
    }

    void add(int one, int other) {
        int index = size.getAndIncrement();
        lower[index] = Math.min(one, other);
        higher[index] = Math.max(one, other);
    }

    /** Puts the pairs, which must by then span the points, in row order, and weighs them. */
    void planColumns(Plan plan, Space points, boolean maximum, Consumer<EdgeColumns> then) {
        plan.compute(Step.OTHER, () -> new RowSort(plan, points.isExact()), sort -> {
            EdgeColumns edges = sort.plan();
            plan.inBlocks(Step.OTHER, lower.length, (local, from, to) -> {
                for (int edge = from; edge < to; edge++) {
                    edges.weights()[edge] = TileFold.stored(
                            points.weight(edges.sources()[edge], edges.targets()[edge], maximum), points);
                }
            });
            plan.then(() -> then.accept(edges));
        });
    }

    /** A counting sort by the lower end. The rows are cut into parts, and each worker reads all pairs for its own. */
    private final class RowSort {
        private final Plan plan;
        private final int parts;
        private final int count = lower.length;
        private final EdgeColumns edges;

        /** Each row's size, then its start, and last its end. The worker that has the row's part writes it. */
        private final int[] cursors = new int[count];

        RowSort(Plan plan, boolean exact) {
            this.plan = plan;
            parts = plan.widthFor(count / 8);
            edges = new EdgeColumns(count + 1, count, new int[count], new int[count], new long[count], exact);
        }

        EdgeColumns plan() {
            plan.sweep(Step.OTHER, parts, count, this::countRows);
            plan.onWorkers(Step.OTHER, 1, local -> placeCursors());
            plan.sweep(Step.OTHER, parts, count, this::scatter);
            plan.inBlocks(Step.OTHER, count, (local, from, to) -> finishRows(from, to));
            return edges;
        }

        /** Lists the pairs of a block that lie in a part, and returns how many they are. */
        private int select(int[] pairs, int part, int from, int to) {
            int first = (int) ((long) count * part / parts);
            int end = (int) (count * (part + 1L) / parts);
            int selected = 0;
            for (int pair = from; pair < to; pair++) {
                pairs[selected] = pair;
                selected += Branchless.negative((lower[pair] - end) & ~(lower[pair] - first));
            }
            return selected;
        }

        private void countRows(WorkerLocal local, int part, int from, int to) {
            for (int index = 0, selected = select(local.first, part, from, to); index < selected; index++) {
                cursors[lower[local.first[index]]]++;
            }
        }

        private void placeCursors() {
            for (int row = 0, start = 0; row < count; row++) {
                int size = cursors[row];
                cursors[row] = start;
                start += size;
            }
        }

        private void scatter(WorkerLocal local, int part, int from, int to) {
            for (int index = 0, selected = select(local.first, part, from, to); index < selected; index++) {
                int pair = local.first[index];
                edges.targets()[cursors[lower[pair]]++] = higher[pair];
            }
        }

        private void finishRows(int from, int to) {
            for (int row = from; row < to; row++) {
                int start = row == 0 ? 0 : cursors[row - 1];
                if (cursors[row] - start > 1) {
                    Arrays.sort(edges.targets(), start, cursors[row]);
                }
                Arrays.fill(edges.sources(), start, cursors[row], row);
            }
        }
    }
}
