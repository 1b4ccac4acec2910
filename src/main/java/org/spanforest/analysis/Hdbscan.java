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
    private final Selection selection;
    private final boolean allowsSingle;

    private Hdbscan(MergeTree tree, Selection selection, boolean allowsSingle) {
        this.tree = tree;
        this.selection = selection;
        this.allowsSingle = allowsSingle;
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
        return new Hdbscan(new MergeTree(reachability), Selection.EXCESS_OF_MASS, false);
    }

    /** Returns a copy that selects its clusters in this way. */
    public Hdbscan withSelection(Selection chosen) {
        return new Hdbscan(tree, Objects.requireNonNull(chosen, "selection"), allowsSingle);
    }

    /** Lets the root, which holds all connected items, be chosen as the only cluster. */
    public Hdbscan withSingleCluster(boolean allowed) {
        return new Hdbscan(tree, selection, allowed);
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
        CondensedTree condensed = new CondensedTree(tree, minClusterSize);
        return new DensityClusters(
                condensed, condensed.choose(selection, allowsSingle && tree.items >= minClusterSize));
    }
}
