package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.distances.screen.LeastValues;

/** Finds the raw sum to each point's {@code minSamples}-th nearest, itself included, and lists some of those points. */
final class CoreSearch extends FirstSearch {
    /** Longer lists would save few searches. */
    private static final int LONGEST_LIST = 16;

    /** A batch is so small that its queries want no more samples than this, unless one does alone. */
    private static final int SAMPLES_PER_BATCH = 1 << 15;

    private final LeastValues[] nearest;
    private final int listLength;
    private final double[] cores;

    /** It writes the entry of {@code cores} for each point that it is given. */
    CoreSearch(ComponentLabels labels, WorkerLocal local, SearchBudget budget, int minSamples, double[] cores) {
        super(labels, local, budget, batchSize(labels.tree.dimensions, minSamples));
        this.cores = cores;
        listLength = listLength(minSamples);
        nearest = new LeastValues[queries.length];
        Arrays.setAll(nearest, query -> new LeastValues(minSamples));
    }

    static int listLength(int minSamples) {
        return Math.min(minSamples, LONGEST_LIST);
    }

    /** Returns the most bytes that the nearest points of a batch take. */
    static long bytes(int dimensions, int minSamples) {
        return batchSize(dimensions, minSamples) * LeastValues.bytes(minSamples);
    }

    private static int batchSize(int dimensions, int minSamples) {
        return Math.max(1, Math.min(KdTree.largestLeaf(dimensions), SAMPLES_PER_BATCH / minSamples));
    }

    @Override
    void clear(int query) {
        nearest[query].clear();
    }

    @Override
    double finish(int query, int[] lists) {
        int point = queries[query];
        cores[point] = nearest[query].select();
        nearest[query].copyItems(lists, listLength * point, listLength);
        return cores[point];
    }

    @Override
    void weigh(int query, int from, int to) {
        int point = queries[query];
        LeastValues least = nearest[query];
        for (int other = from; other < to; other++) {
            least.add(sums.between(point, other), other);
        }
        // A tie changes nothing, and there may be any number of duplicates.
        limits[query] = Math.nextDown(least.bound());
    }
}
