package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import org.spanforest.graph.spaces.Measure;

/** Finds the raw sum to a point's {@code minSamples}-th nearest, itself included, and lists some of those points. */
final class CoreSearch extends TreeSearch implements Neighbours {
    /** Longer lists would save few searches. */
    private static final int LONGEST_LIST = 16;

    // These are the nearest so far, ascending.
    private final double[] nearest;
    private final int[] found;

    private final double[] cores;

    /** It writes the entry of {@code cores} for each point that it is given. */
    CoreSearch(KdTree tree, Measure measure, int[] nodeComponents, int minSamples, double[] cores) {
        super(tree, measure, nodeComponents);
        this.cores = cores;
        nearest = new double[minSamples];
        found = new int[minSamples];
    }

    static int listLength(int minSamples) {
        return Math.min(minSamples, LONGEST_LIST);
    }

    @Override
    public double find(int point, int leaf, int[] lists) {
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        startAround(point, leaf);
        for (int next = leaf; next != NONE; next = nextLeaf()) {
            scan(point, next);
        }
        int length = listLength(found.length);
        System.arraycopy(found, 0, lists, length * point, length);
        cores[point] = nearest[nearest.length - 1];
        return cores[point];
    }

    private void scan(int point, int leaf) {
        double greatest = nearest[nearest.length - 1];
        for (int other = tree.from(leaf), end = tree.to(leaf); other < end; other++) {
            double sum = between(point, other);
            if (sum < greatest) {
                insert(other, sum);
                greatest = nearest[nearest.length - 1];
            }
        }
        // A tie changes nothing, and there may be any number of duplicates.
        limit = greatest == Double.POSITIVE_INFINITY ? greatest : Math.nextDown(greatest);
    }

    private void insert(int point, double sum) {
        int place = nearest.length - 1;
        for (; place > 0 && nearest[place - 1] > sum; place--) {
            nearest[place] = nearest[place - 1];
            found[place] = found[place - 1];
        }
        nearest[place] = sum;
        found[place] = point;
    }
}
