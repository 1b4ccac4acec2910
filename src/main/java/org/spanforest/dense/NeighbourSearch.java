package org.spanforest.dense;

import java.util.Arrays;
import org.spanforest.space.Measure;

/** Finds a point's few nearest others. Ties fall anyhow: all that is promised is that no other point is nearer. */
final class NeighbourSearch extends TreeSearch {
    static final int COUNT = 4;

    // Ascending. The last only bounds the rest.
    private final double[] distances = new double[COUNT + 1];
    private final int[] nearest = new int[COUNT + 1];

    private int self;

    NeighbourSearch(KdTree tree, Measure measure) {
        super(tree, measure);
    }

    /**
     * Lists them, nearest first and with the point itself for those that are lacking, and returns how near the rest
     * can be.
     */
    double find(int point, int leaf, int[] lists) {
        self = point;
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        Arrays.fill(nearest, point);
        limit = Double.POSITIVE_INFINITY;
        search(point, leaf);
        System.arraycopy(nearest, 0, lists, COUNT * point, COUNT);
        return limit;
    }

    @Override
    boolean skips(int node) {
        return false;
    }

    @Override
    void scan(int leaf) {
        for (int other = tree.from(leaf), end = tree.to(leaf); other < end; other++) {
            double distance = toPoint(other);
            if (distance < limit && other != self) {
                insert(other, distance);
            }
        }
    }

    private void insert(int other, double distance) {
        int place = COUNT;
        for (; place > 0 && distances[place - 1] > distance; place--) {
            distances[place] = distances[place - 1];
            nearest[place] = nearest[place - 1];
        }
        distances[place] = distance;
        nearest[place] = other;
        limit = distances[COUNT];
    }
}
