package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.graph.spaces.Measure;

/**
 * Finds the best edge from some points of one component to any other component, by distance and then by the row order
 * of its ends' input numbers.
 */
class PartnerSearch extends TreeSearch {

    // These are the ends of the best edge that was found, or NONE, and its raw sum, or that of the edge to beat.
    int point;
    int partner;
    double raw;

    final int[] components;
    private final int[] nodeComponents;
    private final Measure measure;

    /** The place in row order of the best edge so far. */
    private long pair;

    /** The least input number of the queries. */
    private int leastNumber;

    /** Where many distances tie, neighbours have the same partner, and trying it first rules out most nodes. */
    private int lastPartner;

    private final @Nullable PivotFilter pivots;

    PartnerSearch(ComponentLabels labels, WorkerLocal local, SearchBudget budget) {
        super(labels, local, budget, labels.tree.largestLeaf);
        components = labels.ofPoints;
        nodeComponents = labels.ofNodes;
        measure = tree.space.measure();
        pivots = screen == null ? null : new PivotFilter(this, screen, components);
    }

    /** Returns a sum beyond which no edge need be looked at, beside one of this sum. */
    double reachBeside(double sum) {
        return measure.lastTie(sum);
    }

    /** Starts on the edges of a component, of which any will do. */
    final void begin(int component) {
        walk.component = component;
        walk.limit = Double.POSITIVE_INFINITY;
        walk.ties = Double.POSITIVE_INFINITY;
        raw = Double.POSITIVE_INFINITY;
        partner = NONE;
        size = 0;
    }

    /** Wants only edges that are better than this one. */
    final void beat(int one, int other, double sum) {
        raw = sum;
        pair = ComponentLeaders.pair(tree.numbers[one], tree.numbers[other]);
        walk.limit = reachBeside(sum);
        walk.ties = sum;
    }

    final void addQuery(int query) {
        active[size] = size;
        queries[size++] = query;
    }

    /** Returns whether a point's list has its best outward edge. If not, it will not have it in a later round. */
    boolean findInList(int query, int[] lists) {
        int own = components[query];
        int start = NeighbourSearch.COUNT * query;
        int outward = 0;
        for (int index = 0; index < NeighbourSearch.COUNT; index++) {
            outward |= Branchless.different(components[lists[start + index]], own) << index;
        }
        if (outward == 0) {
            return false;
        }
        point = query;
        partner = lists[start + Integer.numberOfTrailingZeros(outward)];
        raw = sums.between(query, partner);
        return true;
    }

    /** Searches for the queries, which lie in a leaf. Returns false if the job or the budget has ended first. */
    final boolean findInTree(int leaf) {
        walk.around(queries, size);
        leastNumber = Integer.MAX_VALUE;
        for (int query = 0; query < size; query++) {
            leastNumber = Math.min(leastNumber, tree.numbers[queries[query]]);
        }
        if (pivots != null && size >= PivotFilter.LEAST_QUERIES) {
            pivots.begin();
        }
        setLimits();
        weigh(0, lastPartner, lastPartner + 1);
        boolean ended = search(leaf, nodeComponents[leaf] == walk.component ? 0 : keepNear(leaf, size));
        lastPartner = partner == NONE ? lastPartner : partner;
        return ended;
    }

    /** Returns whether a leaf with points of another component lies within reach of a node inside one component. */
    final boolean isNearOthers(int node) {
        walk.around(node);
        walk.start(node, 0);
        for (int other = walk.next(); other != NONE; other = walk.next()) {
            if (tree.isLeaf(other)) {
                return true;
            }
            walk.open(other, 0);
        }
        return false;
    }

    @Override
    final int keepWanting(int node, int count) {
        boolean losesTies =
                walk.gap >= walk.ties && ComponentLeaders.pair(leastNumber, tree.leastNumbers[node]) >= pair;
        return losesTies ? 0 : keepNear(node, count);
    }

    private int keepNear(int node, int count) {
        if (size == 1) {
            // The walk is around that very point.
            return 1;
        }
        if (pivots == null || count < PivotFilter.LEAST_QUERIES) {
            return keepInReach(node, count);
        }
        return tree.isLeaf(node) ? keepInReach(node, pivots.keepInReach(node, count)) : count;
    }

    /** The walk's limit falls with each better edge. */
    @Override
    final void beforeClimb() {}

    @Override
    void weigh(int query, int from, int to) {
        int own = queries[query];
        for (int other = from; other < to; other++) {
            if (components[other] != walk.component) {
                double sum = sums.between(own, other);
                if (sum <= walk.limit && consider(own, other, sum)) {
                    setLimits();
                }
            }
        }
    }

    void setLimits() {
        Arrays.fill(limits, 0, size, walk.limit);
    }

    /** Returns whether an edge within the limit is the best so far. */
    private boolean consider(int own, int other, double sum) {
        int order = raw == Double.POSITIVE_INFINITY ? -1 : measure.compare(sum, raw);
        if (order > 0) {
            return false;
        }
        double ties = sum < walk.ties ? sum : walk.ties;
        boolean isBest = order < 0 || ComponentLeaders.pair(tree.numbers[own], tree.numbers[other]) < pair;
        if (isBest) {
            point = own;
            partner = other;
            beat(own, other, sum);
        }
        walk.ties = ties;
        return isBest;
    }
}
