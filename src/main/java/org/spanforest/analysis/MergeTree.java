package org.spanforest.analysis;

import org.spanforest.analysis.trees.MergeTable;
import org.spanforest.graph.Forest;

/**
 * The merges of a forest's {@link Linkage} as a tree with parent links. The nodes below {@link #items} are the items,
 * and node {@code items + m} is merge m. Separate components merge last, at infinity. The arrays do not change after
 * construction.
 */
final class MergeTree {
    final int items;

    /** The merge above each node. The last merge, or a lone item, has -1. */
    final int[] above;

    // These arrays have an entry for each merge.
    final double[] weights;
    final int[] sizes;

    MergeTree(Forest forest) {
        MergeTable table = Linkage.of(forest).merges();
        items = forest.vertexCount();
        above = new int[2 * items - 1];
        above[above.length - 1] = -1;
        weights = new double[items - 1];
        sizes = new int[items - 1];
        for (int merge = 0; merge < items - 1; merge++) {
            above[(int) table.left(merge)] = merge;
            above[(int) table.right(merge)] = merge;
            weights[merge] = table.height(merge) + 0.0;
            sizes[merge] = (int) table.size(merge);
        }
        if (items > 1 && weights[0] < 0) {
            throw new IllegalArgumentException(
                    "HDBSCAN needs distances that are not negative, but an edge weighs " + weights[0]);
        }
    }

    /** Returns the least weight of an edge at an item, which is the same in every minimum forest. */
    double lightestEdge(int item) {
        return items == 1 ? Double.POSITIVE_INFINITY : weights[above[item]];
    }
}
