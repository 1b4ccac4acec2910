package org.spanforest.engine.distances;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.graph.spaces.PointSpace;

/**
 * Sets aside each point that equals an earlier one, its <i>original</i>.
 *
 * <p>A duplicate is a leaf of the forest. For any two of its edges close a cycle through the original, whose own edges
 * weigh the same and come earlier. So the forest of the originals stands, and each duplicate hangs on by its best edge:
 * to its original, or to the far end of the original's best edge.
 */
final class DuplicatePoints {
    private final PointSpace points;
    private final Plan plan;
    private final long seed = ThreadLocalRandom.current().nextLong();

    /** Each point's hash, written by the worker that has its block. Tests make them collide. */
    final int[] hashes;

    /** One more than each duplicate's original, or 0. The worker that has the point's hash writes it. */
    private final int[] originals;

    /**
     * The hashes are cut into parts, each with a table for one worker. A slot holds a hash above one more than its
     * point.
     */
    private final long[][] tables;

    private final AtomicInteger count = new AtomicInteger();
    private PointSpace distinct;

    /** The number of each distinct point among all. It is empty if there is no duplicate. */
    private int[] numbers = {};

    DuplicatePoints(PointSpace points, Plan plan) {
        this.points = points;
        this.plan = plan;
        distinct = points;
        hashes = new int[points.size()];
        originals = new int[points.size()];
        tables = new long[plan.widthFor(points.size() / 2)][];
    }

    void plan() {
        plan.inBlocks(Step.SCAN, points.size(), (local, from, to) -> hash(from, to));
        plan.forEach(Step.SCAN, tables.length, tables.length, (local, part) -> makeTable(part));
        plan.sweep(Step.SCAN, tables.length, points.size(), this::findOriginals);
        plan.onWorkers(Step.SCAN, 1, local -> gather());
    }

    /** Returns the distinct points in their order, so that ties fall as they would among all. */
    PointSpace distinct() {
        return distinct;
    }

    /** Turns the forest of the distinct points into that of all. */
    void attach(PairList chosen, boolean maximum) {
        if (count.get() == 0) {
            return;
        }
        int[] partners = IntStream.range(0, points.size()).toArray();
        double[] weights = new double[points.size()];
        for (int pair = 0; pair < chosen.size(); pair++) {
            int lower = numbers[chosen.lower[pair]];
            int higher = numbers[chosen.higher[pair]];
            chosen.lower[pair] = lower;
            chosen.higher[pair] = higher;
            // An original starts as its own partner, at distance zero.
            double weight = points.weight(lower, higher, maximum) * (maximum ? -1 : 1);
            offer(lower, higher, weight, partners, weights);
            offer(higher, lower, weight, partners, weights);
        }
        for (int point = 0; point < originals.length; point++) {
            if (originals[point] > 0) {
                chosen.add(partners[originals[point] - 1], point);
            }
        }
    }

    private static void offer(int point, int partner, double weight, int[] partners, double[] weights) {
        if (weight < weights[point] || (weight == weights[point] && partner < partners[point])) {
            partners[point] = partner;
            weights[point] = weight;
        }
    }

    private void hash(int from, int to) {
        int dimensions = points.dimensions();
        for (int point = from; point < to; point++) {
            long hash = seed;
            for (int index = point * dimensions; index < (point + 1) * dimensions; index++) {
                hash ^= Double.doubleToRawLongBits(points.coordinates()[index]);
                hash = (hash ^ (hash >>> 32)) * 0xBF58476D1CE4E5B9L;
                hash = (hash ^ (hash >>> 29)) * 0x94D049BB133111EBL;
            }
            hashes[point] = (int) (hash >>> 33);
        }
    }

    /** Returns 1 if a point's hash lies in a part, and otherwise 0. */
    private int isIn(int part, int point) {
        return 1 - Branchless.different((int) (((long) hashes[point] * tables.length) >>> 31), part);
    }

    private void makeTable(int part) {
        int size = 0;
        for (int point = 0; point < hashes.length; point++) {
            size += isIn(part, point);
        }
        tables[part] = new long[2 * Integer.highestOneBit(size + size / 2 + 1)];
    }

    private void findOriginals(WorkerLocal local, int part, int from, int to) {
        int own = 0;
        for (int point = from; point < to; point++) {
            local.first[own] = point;
            own += isIn(part, point);
        }
        long[] slots = tables[part];
        int found = 0;
        for (int index = 0; index < own; index++) {
            int point = local.first[index];
            int slot = hashes[point] & (slots.length - 1);
            while (slots[slot] != 0
                    && !(slots[slot] >>> Integer.SIZE == hashes[point] && areEqual(point, (int) slots[slot] - 1))) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] == 0) {
                slots[slot] = (long) hashes[point] << Integer.SIZE | (point + 1);
            } else {
                originals[point] = (int) slots[slot];
                found++;
            }
        }
        count.addAndGet(found);
    }

    private boolean areEqual(int one, int other) {
        int width = points.dimensions();
        return Arrays.equals(
                points.coordinates(),
                one * width,
                (one + 1) * width,
                points.coordinates(),
                other * width,
                (other + 1) * width);
    }

    private void gather() {
        Arrays.fill(tables, new long[0]);
        if (count.get() > 0) {
            int width = points.dimensions();
            numbers = IntStream.range(0, originals.length)
                    .filter(point -> originals[point] == 0)
                    .toArray();
            double[] coordinates = new double[numbers.length * width];
            for (int point = 0; point < numbers.length; point++) {
                System.arraycopy(points.coordinates(), numbers[point] * width, coordinates, point * width, width);
            }
            distinct = new PointSpace(coordinates, width, points.measure());
        }
    }
}
