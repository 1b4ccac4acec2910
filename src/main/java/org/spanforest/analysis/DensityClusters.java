package org.spanforest.analysis;

import java.util.Arrays;
import java.util.List;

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
    private final CondensedTree tree;

    /** The cluster of the condensed tree that each numbered cluster is. */
    private final int[] nodes;

    /** An item that joins the root only beyond this weight is noise. */
    private final double reachOfRoot;

    DensityClusters(CondensedTree tree, SelectionRules rules) {
        this.tree = tree;
        reachOfRoot = rules.epsilon() > 0 ? rules.epsilon() : Double.MAX_VALUE;
        int[] chosen = tree.choose(rules);
        clusters = new int[tree.items()];
        probabilities = new double[clusters.length];
        outlierScores = new double[clusters.length];
        for (int item = 0; item < clusters.length; item++) {
            int last = tree.clusterOf(item);
            double exit = tree.exitOf(item);
            clusters[item] = chosen[last] >= 0 && exit <= reachOfNode(chosen[last]) ? chosen[last] : NOISE;
            probabilities[item] = clusters[item] == NOISE ? 0 : share(tree.ends[clusters[item]], exit);
            outlierScores[item] = Double.isInfinite(exit) ? 1 : 1 - share(tree.deepestEnds[last], exit);
        }
        int[] counts = new int[chosen.length];
        nodes = renumber(counts);
        sizes = Arrays.stream(nodes).map(node -> counts[node]).toArray();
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

    /**
     * Returns the condensed tree: all clusters of the least size, chosen or not. The root is first, and each comes
     * after its parent. It takes time linear in the items.
     */
    public List<NestedCluster> hierarchy() {
        return Hierarchy.of(tree, nodes);
    }

    /** Returns the greatest weight at which an item can join a numbered cluster. */
    double reach(int cluster) {
        return reachOfNode(nodes[cluster]);
    }

    /** Returns the probability of an item that joins a numbered cluster at a weight. */
    double probabilityAt(int cluster, double weight) {
        return share(tree.ends[nodes[cluster]], weight);
    }

    double lightestEdge(int item) {
        return tree.tree.lightestEdge(item);
    }

    private double reachOfNode(int node) {
        return node == 0 ? reachOfRoot : Math.nextDown(tree.births[node]);
    }

    @Override
    public String toString() {
        return "DensityClusters[" + count() + " clusters, " + noiseCount() + " of " + itemCount() + " items are noise]";
    }

    private static double share(double end, double exit) {
        return exit <= end ? 1 : end / exit;
    }

    /** Counts the items of each node, numbers the clusters by falling size, and returns their nodes. */
    private int[] renumber(int[] counts) {
        int candidates = counts.length;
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
        return Arrays.stream(order).map(index -> seen[index]).toArray();
    }
}
