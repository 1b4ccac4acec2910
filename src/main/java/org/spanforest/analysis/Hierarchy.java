package org.spanforest.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Lists a condensed tree in an order that does not depend on how the forest's ties fell. */
final class Hierarchy {
    private Hierarchy() {}

    /** {@code chosen} has the cluster of the tree that bears each label. */
    static List<NestedCluster> of(CondensedTree tree, int[] chosen) {
        int[] centres = centresOf(tree);
        int[] labels = new int[tree.count];
        Arrays.fill(labels, DensityClusters.NOISE);
        IntStream.range(0, chosen.length).forEach(label -> labels[chosen[label]] = label);
        // A child is born no earlier than its parent, and is smaller.
        List<Integer> order = IntStream.range(0, tree.count)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(cluster -> -tree.births[cluster])
                        .thenComparingInt(cluster -> -tree.sizes[cluster])
                        .thenComparingInt(cluster -> centres[cluster]))
                .toList();
        int[] ids = new int[tree.count];
        IntStream.range(0, tree.count).forEach(id -> ids[order.get(id)] = id);
        return order.stream()
                .map(cluster -> new NestedCluster(
                        ids[cluster],
                        cluster == 0 ? -1 : ids[tree.parents[cluster]],
                        tree.sizes[cluster],
                        tree.births[cluster],
                        tree.ends[cluster],
                        tree.masses[cluster],
                        labels[cluster],
                        centres[cluster]))
                .toList();
    }

    private static int[] centresOf(CondensedTree tree) {
        int[] centres = new int[tree.count];
        Arrays.fill(centres, -1);
        for (int item = 0; item < tree.items(); item++) {
            centres[tree.clusterOf(item)] = moreCentral(tree.tree, centres[tree.clusterOf(item)], item);
        }
        for (int cluster = tree.count - 1; cluster > 0; cluster--) {
            centres[tree.parents[cluster]] = moreCentral(tree.tree, centres[tree.parents[cluster]], centres[cluster]);
        }
        return centres;
    }

    /** {@code known} is -1 if there is none yet. */
    private static int moreCentral(MergeTree tree, int known, int item) {
        if (known < 0 || tree.lightestEdge(item) < tree.lightestEdge(known)) {
            return item;
        }
        return tree.lightestEdge(item) == tree.lightestEdge(known) ? Math.min(known, item) : known;
    }
}
