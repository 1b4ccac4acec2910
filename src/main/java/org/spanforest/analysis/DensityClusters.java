package org.spanforest.analysis;

import java.util.Arrays;

/**
 * What {@link Hdbscan} found for each item. Clusters are numbered from 0 by falling size, and those of one size in the
 * order of their first items. No value is NaN or infinite. Immutable.
 */
public final class DensityClusters {
    /** The cluster of an item that is in none. */
    public static final int NOISE = -1;

    private final int[] clusters;
    private final double[] probabilities;
    private final double[] outlierScores;
    private final int[] sizes;

    DensityClusters(CondensedTree tree, int[] chosen) {
        clusters = new int[tree.items()];
        probabilities = new double[clusters.length];
        outlierScores = new double[clusters.length];
        for (int item = 0; item < clusters.length; item++) {
            int last = tree.clusterOf(item);
            double exit = tree.exitOf(item);
            clusters[item] = Double.isInfinite(exit) ? NOISE : chosen[last];
            probabilities[item] = clusters[item] == NOISE ? 0 : share(tree.ends[clusters[item]], exit);
            outlierScores[item] = Double.isInfinite(exit) ? 1 : 1 - share(tree.deepestEnds[last], exit);
        }
        sizes = renumber(chosen.length);
    }

    /** Returns the number of items, noise included. */
    public int itemCount() {
        return clusters.length;
    }

    /** Returns how many clusters there are. The noise does not count as one. */
    public int count() {
        return sizes.length;
    }

    /** Returns how many items a cluster holds. */
    public int size(int cluster) {
        return sizes[cluster];
    }

    /** Returns how many items are in no cluster. */
    public int noiseCount() {
        return clusters.length - Arrays.stream(sizes).sum();
    }

    /** Returns an item's cluster, or {@link #NOISE}. */
    public int cluster(int item) {
        return clusters[item];
    }

    /**
     * Returns how strongly an item belongs to its cluster, from 0 to 1. That is the density at which it left the
     * cluster, divided by the density at which the cluster ended, and at most 1. It is 0 for noise.
     */
    public double probability(int item) {
        return probabilities[item];
    }

    /**
     * Returns an item's GLOSH outlier score, from 0 to 1. It is 0 if the item is as dense as the densest part of the
     * last cluster that contained it.
     */
    public double outlierScore(int item) {
        return outlierScores[item];
    }

    @Override
    public String toString() {
        return "DensityClusters[" + count() + " clusters, " + noiseCount() + " of " + itemCount() + " items are noise]";
    }

    private static double share(double end, double exit) {
        return exit <= end ? 1 : end / exit;
    }

    /** Numbers the clusters by falling size, and returns their sizes. */
    private int[] renumber(int candidates) {
        int[] counts = new int[candidates];
        int[] seen = new int[candidates];
        int found = 0;
        for (int cluster : clusters) {
            if (cluster != NOISE && counts[cluster]++ == 0) {
                seen[found++] = cluster;
            }
        }
        long[] negatedSizes = new long[found];
        Arrays.setAll(negatedSizes, index -> -counts[seen[index]]);
        int[] order = WeightRanks.order(negatedSizes);
        int[] numbers = new int[candidates];
        for (int number = 0; number < found; number++) {
            numbers[seen[order[number]]] = number;
        }
        Arrays.setAll(clusters, item -> clusters[item] == NOISE ? NOISE : numbers[clusters[item]]);
        return Arrays.stream(order).map(index -> counts[seen[index]]).toArray();
    }
}
