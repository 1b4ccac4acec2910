package org.spanforest.engine.distances;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spanforest.common.columns.EdgeColumns;

/**
 * Says whether a later pair could still improve a forest: whether it beats the worst edge on the path between its
 * ends.
 */
final class BottleneckIndex {
    /** Sets united by size, in the order of the edges' costs. A root is its own parent. */
    private final int[] parents;

    /** The cost at which each item stopped being a root, or NaN. Costs rise along the way to a root. */
    private final double[] joined;

    /** Each item's bottleneck to one hub, or NaN. No path is worse than the two through the hub. */
    private final double[] toHub;

    /** A cost is a weight, negated for a maximum forest. */
    BottleneckIndex(EdgeColumns forest, double sign) {
        int items = forest.vertexCount();
        parents = IntStream.range(0, items).toArray();
        joined = new double[items];
        Arrays.fill(joined, Double.NaN);
        int[] sizes = new int[items];
        int hub = 0;
        double[] costs = IntStream.range(0, forest.edgeCount())
                .mapToDouble(edge -> sign * forest.weight(edge))
                .toArray();
        for (int edge : order(costs)) {
            int one = root(forest.sources()[edge]);
            int other = root(forest.targets()[edge]);
            hub = sizes[one] >= sizes[other] ? one : other;
            int smaller = one ^ other ^ hub;
            parents[smaller] = hub;
            joined[smaller] = costs[edge];
            sizes[hub] += sizes[smaller] + 1;
        }
        toHub = new double[items];
        for (int item = 0; item < items; item++) {
            toHub[item] = between(item, hub);
        }
    }

    /** On a tie the forest's edge wins, since it came earlier. */
    boolean isImprovedBy(int first, int second, double cost) {
        return !(cost >= toHub[first] && cost >= toHub[second]) && !(cost >= between(first, second));
    }

    /** Returns the bottleneck between two items, or NaN if no path joins them. */
    private double between(int first, int second) {
        double worst = Double.NEGATIVE_INFINITY;
        int one = first;
        int other = second;
        while (one != other && !Double.isNaN(worst)) {
            if (joined[one] < joined[other] || parents[other] == other) {
                worst = joined[one];
                one = parents[one];
            } else {
                worst = joined[other];
                other = parents[other];
            }
        }
        return worst;
    }

    private int root(int item) {
        int current = item;
        while (parents[current] != current) {
            current = parents[current];
        }
        return current;
    }

    private static int[] order(double[] costs) {
        double[] sorted = costs.clone();
        Arrays.sort(sorted);
        long[] ranked = new long[costs.length];
        Arrays.setAll(ranked, edge -> (long) Arrays.binarySearch(sorted, costs[edge]) << Integer.SIZE | edge);
        Arrays.sort(ranked);
        return Arrays.stream(ranked).mapToInt(entry -> (int) entry).toArray();
    }
}
