package org.spanforest.engine.boruvka.result;

import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.ChosenEdges;

/**
 * Lists the chosen edges in input order, in linear time: it deals them into buckets of positions, then sorts each
 * bucket through a bitmap that fits the L1 cache.
 */
public final class PositionSort {
    /** A bucket has one position for each bit of a worker's scratch. */
    private static final int BUCKET_SIZE = WorkerLocal.SCRATCH * Integer.SIZE;

    private final Plan plan;
    private final ChosenEdges chosen;
    private final int buckets;
    private final int parts;

    /**
     * Each part of the chosen edges has here its count in each bucket, and later its cursor there. One worker has a
     * part.
     */
    private final int[][] cursors;

    private final int[] bucketStarts;

    /** Each part writes this at its cursors while dealing. Then the worker that has a bucket sorts it. */
    private final int[] sorted;

    public PositionSort(Plan plan, ChosenEdges chosen, int positions, int[] sorted) {
        this.plan = plan;
        this.chosen = chosen;
        this.sorted = sorted;
        buckets = Plan.divideUp(positions, BUCKET_SIZE);
        parts = plan.widthFor(chosen.size() / 4);
        cursors = new int[parts][];
        bucketStarts = new int[buckets + 1];
    }

    public void plan() {
        plan.forEach(Step.OTHER, parts, parts, (local, part) -> count(part));
        plan.onWorkers(Step.OTHER, 1, local -> placeCursors());
        plan.forEach(Step.OTHER, parts, parts, (local, part) -> deal(part));
        plan.forEach(Step.OTHER, buckets, parts, this::sortBucket);
    }

    private void count(int part) {
        int[] counts = new int[buckets];
        for (int index = start(part), end = start(part + 1); index < end; index++) {
            counts[chosen.get(index) / BUCKET_SIZE]++;
        }
        cursors[part] = counts;
    }

    private void placeCursors() {
        int next = 0;
        for (int bucket = 0; bucket < buckets; bucket++) {
            for (int[] partCursors : cursors) {
                int count = partCursors[bucket];
                partCursors[bucket] = next;
                next += count;
            }
            bucketStarts[bucket + 1] = next;
        }
    }

    private void deal(int part) {
        int[] next = cursors[part];
        for (int index = start(part), end = start(part + 1); index < end; index++) {
            int position = chosen.get(index);
            sorted[next[position / BUCKET_SIZE]++] = position;
        }
    }

    private void sortBucket(WorkerLocal local, int bucket) {
        int from = bucketStarts[bucket];
        int to = bucketStarts[bucket + 1];
        int base = bucket * BUCKET_SIZE;
        int[] bitmap = local.first;
        Arrays.fill(bitmap, 0);
        for (int index = from; index < to; index++) {
            int offset = sorted[index] - base;
            bitmap[offset >>> 5] |= 1 << offset;
        }
        int next = from;
        for (int word = 0; next < to; word++) {
            for (int bits = bitmap[word]; bits != 0; bits &= bits - 1) {
                sorted[next++] = base + word * Integer.SIZE + Integer.numberOfTrailingZeros(bits);
            }
        }
    }

    private int start(int part) {
        return (int) ((long) chosen.size() * part / parts);
    }
}
