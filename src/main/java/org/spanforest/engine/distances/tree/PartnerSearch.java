package org.spanforest.engine.distances.tree;

import org.spanforest.graph.spaces.Measure;

/** Finds a point's best edge to another component, by (distance, number in the input). */
class PartnerSearch extends TreeSearch {

    /** The far end, or {@link #NONE}. */
    int partner;

    /** The raw sum to it. */
    double raw;

    private final Measure measure;
    final int[] components;

    /** The least sum to a point that this search has looked at. */
    double nearestPoint;

    PartnerSearch(KdTree tree, Measure measure, int[] components, int[] nodeComponents) {
        super(tree, measure, nodeComponents);
        this.measure = measure;
        this.components = components;
    }

    /** Returns a sum beyond which no edge need be looked at, beside one of this sum. */
    double reachBeside(double sum) {
        return measure.lastTie(sum);
    }

    /** Returns whether the list settles it, given that no point off the list is nearer than {@code beyond}. */
    boolean findInList(int point, int[] lists, double beyond) {
        begin(point, Double.POSITIVE_INFINITY);
        for (int index = NeighbourSearch.COUNT * point; index < NeighbourSearch.COUNT * (point + 1); index++) {
            // The list is in the order of sums that were rounded.
            if (components[lists[index]] != component
                    && consider(point, lists[index]) > limit * NeighbourSearch.ROUNDING) {
                break;
            }
        }
        return limit < beyond;
    }

    /** Returns whether it lies within {@code reach}. If not, {@link #nearest} says how near it can be. */
    boolean findInTree(int point, int leaf, double reach) {
        begin(point, reach);
        startAround(point, leaf);
        for (int next = nodeComponents[leaf] == component ? nextLeaf() : leaf; next != NONE; next = nextLeaf()) {
            scan(point, next);
        }
        return partner != NONE;
    }

    /** Returns a sum that no point of another component is nearer than, after a search of the tree. */
    double nearest() {
        return Math.min(nearestPoint, passed());
    }

    /**
     * Returns whether another component's point lies within {@code reach} of a node inside one component.
     */
    boolean isNearOthers(int node, double reach) {
        component = nodeComponents[node];
        limit = reach;
        startAround(node);
        for (int leaf = nextLeaf(); leaf != NONE; leaf = nextLeaf()) {
            for (int point = tree.from(leaf), end = tree.to(leaf); point < end; point++) {
                if (components[point] != component && fromCorners(point) <= reach) {
                    return true;
                }
            }
        }
        return false;
    }

    private void scan(int point, int leaf) {
        scanned += tree.to(leaf) - tree.from(leaf);
        for (int other = tree.from(leaf), end = tree.to(leaf); other < end; other++) {
            if (components[other] != component) {
                consider(point, other);
            }
        }
    }

    final void begin(int point, double reach) {
        component = components[point];
        partner = NONE;
        limit = reach;
        nearestPoint = Double.POSITIVE_INFINITY;
    }

    /** Returns the sum. */
    double consider(int point, int other) {
        double sum = between(point, other);
        nearestPoint = Math.min(nearestPoint, sum);
        if (sum <= limit && (partner == NONE || isBetter(other, sum))) {
            partner = other;
            raw = sum;
            limit = measure.lastTie(sum);
        }
        return sum;
    }

    private boolean isBetter(int other, double sum) {
        int order = measure.compare(sum, raw);
        return order < 0 || (order == 0 && tree.numbers[other] < tree.numbers[partner]);
    }
}
