package org.spanforest.analysis;

import java.util.Objects;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;

/**
 * Clusters by density, as Campello, Moulavi and Sander define HDBSCAN*. It takes the forest of {@code
 * SolveRequest.ofReachability}, and can cut it any number of times. All edges of one weight are removed at once, so the
 * clusters depend neither on ties nor on the order of the items. Immutable.
 *
 * <p>Making one and cutting it each take time linear in the items, on the caller's thread.
 */
public final class Hdbscan {
    /** Which of the nested clusters are chosen. */
    public enum Selection {
        /**
         * The clusters with the greatest total stability. A cluster's stability is the sum, over its items, of the
         * range of densities for which the item stays in it.
         */
        EXCESS_OF_MASS,
        /** The clusters that contain no other cluster. */
        LEAF
    }

    private final MergeTree tree;
    private final SelectionRules rules;

    private Hdbscan(MergeTree tree, SelectionRules rules) {
        this.tree = tree;
        this.rules = rules;
    }

    /**
     * Returns a clustering that selects by excess of mass, and never selects the cluster of all items.
     *
     * @throws IllegalArgumentException for a maximum or an empty forest, or one with a negative weight
     */
    public static Hdbscan of(Forest reachability) {
        if (reachability.objective() != Objective.MINIMUM || reachability.vertexCount() == 0) {
            throw new IllegalArgumentException("HDBSCAN needs a minimum forest of at least one item");
        }
        return new Hdbscan(
                new MergeTree(reachability), new SelectionRules(Selection.EXCESS_OF_MASS, false, 0, Integer.MAX_VALUE));
    }

    /** Returns a copy that selects its clusters in this way. */
    public Hdbscan withSelection(Selection chosen) {
        return with(
                Objects.requireNonNull(chosen, "selection"),
                rules.allowsSingle(),
                rules.epsilon(),
                rules.maxClusterSize());
    }

    /** Lets the root, which holds all connected items, be chosen as the only cluster. */
    public Hdbscan withSingleCluster(boolean allowed) {
        return with(rules.selection(), allowed, rules.epsilon(), rules.maxClusterSize());
    }

    /**
     * Keeps together what is joined below this distance, by Malzer and Baum's rule: a chosen cluster that split off
     * below it gives way to its nearest ancestor that did not. If the root is chosen, the items that join it only
     * beyond this distance are noise. The default, 0, does neither.
     *
     * @throws IllegalArgumentException if it is negative, infinite or NaN
     */
    public Hdbscan withEpsilon(double distance) {
        if (!(distance >= 0 && Double.isFinite(distance))) {
            throw new IllegalArgumentException("epsilon must be finite and at least 0, not " + distance);
        }
        return with(rules.selection(), rules.allowsSingle(), distance, rules.maxClusterSize());
    }

    /**
     * Lets excess of mass choose no cluster of more items than this, but the clusters inside it, if it has any. It has
     * no effect on {@link Selection#LEAF}, and {@link #withEpsilon} can still join larger ones.
     *
     * @throws IllegalArgumentException if it is less than 2
     */
    public Hdbscan withMaxClusterSize(int items) {
        if (items < 2) {
            throw new IllegalArgumentException("max-cluster-size must be at least 2, not " + items);
        }
        return with(rules.selection(), rules.allowsSingle(), rules.epsilon(), items);
    }

    /**
     * Returns the size of the largest group of duplicates that is infinitely dense, or 0 if there is none. Beside such
     * a group of a cluster's size, other items get an outlier score of 1. More samples than it has items avoid that.
     */
    public int largestDuplicateGroup() {
        int largest = 0;
        for (int merge = 0; merge < tree.weights.length && tree.weights[merge] == 0; merge++) {
            largest = Math.max(largest, tree.sizes[merge]);
        }
        return largest;
    }

    /**
     * Returns the clusters of at least this many items.
     *
     * @throws IllegalArgumentException if that is less than 2
     */
    public DensityClusters cut(int minClusterSize) {
        if (minClusterSize < 2) {
            throw new IllegalArgumentException("min-cluster-size must be at least 2, not " + minClusterSize);
        }
        return new DensityClusters(new CondensedTree(tree, minClusterSize), rules);
    }

    private Hdbscan with(Selection selection, boolean allowsSingle, double epsilon, int maxClusterSize) {
        return new Hdbscan(tree, new SelectionRules(selection, allowsSingle, epsilon, maxClusterSize));
    }
}
