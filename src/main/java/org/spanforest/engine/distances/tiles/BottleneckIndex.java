package org.spanforest.engine.distances.tiles;

import java.util.Arrays;
import org.spanforest.graph.columns.CostOrder;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * Says whether another pair could still improve a forest: whether it comes before the worst edge on the path between
 * its ends, by cost and then in row order. An edge's <i>rank</i> is its place in that order.
 */
public final class BottleneckIndex {
    /** This is the rank of no path at all. */
    private final int apart;

    private int hub;

    // The edges, by rank.
    private final double[] costs;
    private final long[] pairs;

    /** Sets united by size, in the order of the edges. A root is its own parent. */
    private final int[] parents;

    /** The rank at which each item stopped being a root. Ranks rise along the way to a root. */
    private final int[] joined;

    /** The forest is in row order. A cost is a weight, negated for a maximum forest. */
    public BottleneckIndex(EdgeColumns forest, double sign) {
        int items = forest.vertexCount();
        apart = forest.edgeCount();
        parents = new int[items];
        Arrays.setAll(parents, item -> item);
        joined = new int[items];
        Arrays.fill(joined, apart);
        costs = new double[apart + 1];
        pairs = new long[apart + 1];
        costs[apart] = Double.POSITIVE_INFINITY;
        pairs[apart] = Long.MAX_VALUE;
        double[] unsorted = new double[apart];
        Arrays.setAll(unsorted, edge -> sign * forest.weight(edge) + 0.0);
        int[] edges = CostOrder.of(unsorted);
        int[] sizes = new int[items];
        for (int rank = 0; rank < apart; rank++) {
            costs[rank] = unsorted[edges[rank]];
            hub = join(forest.sources()[edges[rank]], forest.targets()[edges[rank]], rank, sizes);
        }
    }

    /** Returns the greatest cost on the way to one hub. No path is worse than the two through the hub. */
    double toHub(int item) {
        return item == hub ? Double.NEGATIVE_INFINITY : costs[worstBetween(item, hub)];
    }

    /** The first item is the lower. A cost that is NaN improves nothing. */
    public boolean isImprovedBy(int first, int second, double cost) {
        int worst = worstBetween(first, second);
        return cost < costs[worst] || (cost == costs[worst] && pair(first, second) < pairs[worst]);
    }

    private static long pair(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }

    /** Returns the root of the joined set. */
    private int join(int first, int second, int rank, int[] sizes) {
        pairs[rank] = pair(first, second);
        int one = root(first);
        int other = root(second);
        int larger = sizes[one] >= sizes[other] ? one : other;
        int smaller = one ^ other ^ larger;
        parents[smaller] = larger;
        joined[smaller] = rank;
        sizes[larger] += sizes[smaller] + 1;
        return larger;
    }

    private int worstBetween(int first, int second) {
        int worst = 0;
        int one = first;
        int other = second;
        while (one != other && worst != apart) {
            if (joined[one] < joined[other]) {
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
}
