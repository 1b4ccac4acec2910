package org.spanforest.engine.distances.tree;

import static org.spanforest.engine.boruvka.plan.Branchless.below;
import static org.spanforest.engine.boruvka.plan.Branchless.different;

import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.graph.spaces.Measure;

/**
 * Lists each point's few best edges, in their exact order. The best so far are kept in a sorting network, since a
 * branch for each would be mispredicted.
 */
final class NeighbourSearch extends FirstSearch {
    static final int COUNT = 4;

    /** A key is a raw sum, rounded down to leave these bits for the point. */
    private static final long POINT = (1L << 29) - 1;

    private static final int KEYS = COUNT + 1;

    /** Each query's keys, ascending. The last only bounds the rest of the points that it has met. */
    private final long[] keys;

    private final Measure measure;

    NeighbourSearch(ComponentLabels labels, WorkerLocal local, SearchBudget budget) {
        super(labels, local, budget, labels.tree.largestLeaf);
        measure = tree.space.measure();
        keys = new long[KEYS * tree.largestLeaf];
    }

    /** A point stands for the neighbours that it lacks. */
    @Override
    void clear(int query) {
        Arrays.fill(keys, KEYS * query, KEYS * (query + 1), key(Double.POSITIVE_INFINITY, queries[query]));
    }

    /** A neighbour that could tie with a point off the list is left off too, and the point itself takes its place. */
    @Override
    double finish(int query, int[] lists) {
        int point = queries[query];
        int at = KEYS * query;
        int length = COUNT;
        while (length > 0 && mayTie(keys[at + length - 1], keys[at + length])) {
            lists[COUNT * point + --length] = point;
        }
        for (int index = 0; index < length; index++) {
            lists[COUNT * point + index] = (int) (keys[at + index] & POINT);
            if (index > 0 && mayTie(keys[at + index - 1], keys[at + index])) {
                insertExactly(point, lists, COUNT * point + index);
            }
        }
        return sumOf(keys[at + length]);
    }

    @Override
    void weigh(int query, int from, int to) {
        int point = queries[query];
        int at = KEYS * query;
        long first = keys[at];
        long second = keys[at + 1];
        long third = keys[at + 2];
        long fourth = keys[at + 3];

        long bound = keys[at + COUNT];
        // In a query's own leaf, the test would be mispredicted more than it saves.
        long tested = from <= point && point < to ? Long.MAX_VALUE : bound;
        for (int other = from; other < to; other++) {
            long key = key(sums.between(point, other), other);
            if (key < tested) {
                key |= (different(point, other) - 1L) >>> 1;
                long excess = below(key, first);
                first += excess;
                key -= excess;
                excess = below(key, second);
                second += excess;
                key -= excess;
                excess = below(key, third);
                third += excess;
                key -= excess;
                excess = below(key, fourth);
                fourth += excess;

                bound += below(key - excess, bound);
            }
        }
        keys[at] = first;
        keys[at + 1] = second;
        keys[at + 2] = third;
        keys[at + 3] = fourth;

        keys[at + COUNT] = bound;
        // A tie with the bound changes nothing, and there may be any number of them.
        limits[query] = Math.nextDown(sumOf(bound));
    }

    private boolean mayTie(long key, long next) {
        // Equal keys stand for neighbours that are lacking. Otherwise the first sum is rounded up, and the next down.
        return key == next || measure.lastTie(sumOf(key + POINT + 1)) >= sumOf(next);
    }

    /** Moves an entry of a point's list forwards to its place by distance, and then by input number. */
    private void insertExactly(int point, int[] lists, int entry) {
        int other = lists[entry];
        double sum = sums.between(point, other);
        int place = entry;
        for (; place > COUNT * point; place--) {
            int rival = lists[place - 1];
            int order = measure.compare(sum, sums.between(point, rival));
            if (order > 0 || (order == 0 && tree.numbers[other] > tree.numbers[rival])) {
                break;
            }
            lists[place] = rival;
        }
        lists[place] = other;
    }

    private static double sumOf(long key) {
        return Double.longBitsToDouble(key & ~POINT);
    }

    private static long key(double raw, int point) {
        return (Double.doubleToRawLongBits(raw) & ~POINT) | point;
    }
}
