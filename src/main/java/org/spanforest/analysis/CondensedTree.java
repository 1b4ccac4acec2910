package org.spanforest.analysis;

import java.util.Arrays;

/**
 * HDBSCAN's condensed tree: the hierarchy of the clusters that have at least a minimum size.
 *
 * <p>Edges are removed from the heaviest to the lightest, all those of one weight at once. That breaks a cluster into
 * connected <i>pieces</i>. If just one piece has the minimum size, it continues the cluster. If several have, each
 * becomes a child cluster. The items of the smaller pieces leave the cluster. Cluster 0 is the root, and a child has a
 * higher number than its parent.
 */
final class CondensedTree {
    /**
     * A density is 1 / weight, capped at this. Duplicates, at weight 0, are then the densest of all, and sums of
     * densities stay finite.
     */
    private static final double DENSEST = 1e280;

    /**
     * If a parent's mass and its children's differ by less than this share, they count as equal, and the parent is
     * chosen.
     */
    private static final double ROUNDING = 1e-12;

    final MergeTree tree;
    private final int least;

    // For each merge, these hold the last cluster that contained its items, and the weight at which those left the
    // cluster or were split.
    private final int[] clusters;
    private final double[] exits;

    // These arrays have an entry for each cluster.
    final int[] parents;
    final double[] masses;

    /** How many items a cluster started with. */
    final int[] sizes;

    /** The weight at which a cluster split from its parent. It is infinite for the root. */
    final double[] births;

    /** The weight at which a cluster split, or fell below the minimum size. */
    final double[] ends;

    /** The least of the {@link #ends} of a cluster and its descendants. */
    final double[] deepestEnds;

    int count = 1;

    CondensedTree(MergeTree tree, int least) {
        this.tree = tree;
        this.least = least;
        clusters = new int[tree.sizes.length];
        exits = new double[tree.sizes.length];
        parents = new int[Math.max(1, 2 * (tree.items / least))];
        masses = new double[parents.length];
        sizes = new int[parents.length];
        sizes[0] = tree.items;
        births = new double[parents.length];
        births[0] = Double.POSITIVE_INFINITY;
        ends = new double[parents.length];
        Arrays.fill(ends, Double.POSITIVE_INFINITY);
        descend(countLargePieces());
        deepestEnds = ends.clone();
        for (int cluster = count - 1; cluster > 0; cluster--) {
            deepestEnds[parents[cluster]] = Math.min(deepestEnds[parents[cluster]], deepestEnds[cluster]);
        }
    }

    int items() {
        return tree.items;
    }

    /** Returns the last cluster that held an item. */
    int clusterOf(int item) {
        return tree.items == 1 ? 0 : clusters[tree.above[item]];
    }

    /** Returns the weight at which an item left its last cluster. */
    double exitOf(int item) {
        return tree.items == 1 ? Double.POSITIVE_INFINITY : exits[tree.above[item]];
    }

    /** Returns, for each cluster, the selected cluster that contains it, or -1 if there is none. */
    int[] choose(SelectionRules rules) {
        boolean[] preferred = preferToChildren(rules);
        preferred[0] &= rules.allowsSingle() && tree.items >= least;
        int[] chosen = highestOf(preferred);
        // A split below epsilon is not made. So a cluster that split off there gives way to its nearest ancestor
        // that did not.
        int[] keptWith = new int[count];
        boolean[] kept = new boolean[count];
        for (int cluster = 0; cluster < count; cluster++) {
            boolean stands = births[cluster] >= rules.epsilon() || (parents[cluster] == 0 && !rules.allowsSingle());
            keptWith[cluster] = stands ? cluster : keptWith[parents[cluster]];
            kept[keptWith[cluster]] |= chosen[cluster] == cluster;
        }
        return highestOf(kept);
    }

    private boolean[] preferToChildren(SelectionRules rules) {
        int[] firstChildren = new int[count];
        int[] siblings = new int[count];
        double[] best = new double[count];
        boolean[] preferred = new boolean[count];
        for (int cluster = count - 1; cluster >= 0; cluster--) {
            double within = sum(best, firstChildren[cluster], siblings);
            preferred[cluster] = rules.selection() == Hdbscan.Selection.LEAF
                    ? firstChildren[cluster] == 0
                    : sizes[cluster] <= rules.maxClusterSize() && masses[cluster] >= within * (1 - ROUNDING);
            best[cluster] = preferred[cluster] ? masses[cluster] : within;
            siblings[cluster] = firstChildren[parents[cluster]];
            firstChildren[parents[cluster]] = cluster;
        }
        return preferred;
    }

    /** Returns, for each cluster, the highest marked one among it and its ancestors, or -1. */
    private int[] highestOf(boolean[] marked) {
        int[] highest = new int[count];
        highest[0] = marked[0] ? 0 : -1;
        for (int cluster = 1; cluster < count; cluster++) {
            highest[cluster] = highest[parents[cluster]] < 0 && marked[cluster] ? cluster : highest[parents[cluster]];
        }
        return highest;
    }

    /**
     * Sums the values of some siblings in rising order. Their order in the tree depends on how ties were broken, and
     * the rounding of the sum must not.
     */
    private static double sum(double[] values, int first, int[] siblings) {
        int terms = 0;
        for (int child = first; child != 0; child = siblings[child]) {
            terms++;
        }
        double[] sorted = new double[terms];
        for (int child = first; child != 0; child = siblings[child]) {
            sorted[--terms] = values[child];
        }
        Arrays.sort(sorted);
        double sum = 0;
        for (double term : sorted) {
            sum += term;
        }
        return sum;
    }

    /**
     * Returns, for each merge, how many pieces of the minimum size it joins. Merges of the same weight directly below
     * it count as part of it.
     */
    private int[] countLargePieces() {
        int[] large = new int[clusters.length];
        for (int merge = 0; merge < large.length - 1; merge++) {
            if (tree.sizes[merge] >= least) {
                int above = tree.above[tree.items + merge];
                large[above] += tree.weights[above] == tree.weights[merge] ? large[merge] : 1;
            }
        }
        return large;
    }

    private void descend(int[] large) {
        int top = clusters.length - 1;
        if (top >= 0) {
            hold(top, 0, Double.POSITIVE_INFINITY);
        }
        for (int merge = top - 1; merge >= 0; merge--) {
            int above = tree.above[tree.items + merge];
            if (tree.sizes[merge] < least || tree.weights[merge] == tree.weights[above]) {
                clusters[merge] = clusters[above];
                exits[merge] = exits[above];
                large[merge] = large[above];
            } else if (large[above] == 1) {
                hold(merge, clusters[above], tree.weights[above]);
            } else {
                parents[count] = clusters[above];
                sizes[count] = tree.sizes[merge];
                births[count] = tree.weights[above];
                hold(merge, count++, tree.weights[above]);
            }
        }
    }

    /**
     * Records that a cluster consists of a merge's items from the weight {@code since} down to the merge's own weight,
     * and adds that span to its mass.
     */
    private void hold(int merge, int cluster, double since) {
        clusters[merge] = cluster;
        exits[merge] = tree.weights[merge];
        ends[cluster] = tree.weights[merge];
        masses[cluster] += tree.sizes[merge] * (density(tree.weights[merge]) - density(since));
    }

    private static double density(double weight) {
        return Math.min(1 / weight, DENSEST);
    }
}
