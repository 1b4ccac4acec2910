package org.spanforest.engine.distances;

import org.spanforest.common.distances.Measure;

/** Finds a point's best edge to another component, by (distance, number in the input). */
final class PartnerSearch extends TreeSearch {
    static final int NONE = -1;

    /** The far end, or {@link #NONE}. */
    int partner;

    /** The raw sum to it. */
    double raw;

    private final Measure measure;
    private final int[] components;
    private final int[] nodeComponents;
    private int component;

    PartnerSearch(KdTree tree, Measure measure, int[] components, int[] nodeComponents) {
        super(tree, measure);
        this.measure = measure;
        this.components = components;
        this.nodeComponents = nodeComponents;
    }

    /** Returns whether the list settles it, given that no point off the list is nearer than {@code beyond}. */
    boolean findInList(int point, int[] lists, double beyond) {
        begin(point, Double.POSITIVE_INFINITY);
        aimAt(point);
        for (int index = NeighbourSearch.COUNT * point; index < NeighbourSearch.COUNT * (point + 1); index++) {
            if (components[lists[index]] != component) {
                consider(lists[index]);
            }
        }
        return limit < beyond;
    }

    /** Returns whether it lies within {@code reach}. If not, {@link #passed} is how near it can be. */
    boolean findInTree(int point, int leaf, double reach) {
        begin(point, reach);
        search(point, leaf);
        return partner != NONE;
    }

    /**
     * Returns whether another component's point lies within {@code reach} of the box of a node inside one component.
     */
    boolean isNearOthers(int node, double reach) {
        component = nodeComponents[node];
        for (int inner = node; inner != 0; inner = tree.parent(inner)) {
            if (hasOthersNear(tree.sibling(inner), node, reach)) {
                return true;
            }
        }
        return false;
    }

    @Override
    boolean skips(int node) {
        return nodeComponents[node] == component;
    }

    @Override
    void scan(int leaf) {
        for (int other = tree.from(leaf), end = tree.to(leaf); other < end; other++) {
            if (components[other] != component) {
                consider(other);
            }
        }
    }

    private void begin(int point, double reach) {
        component = components[point];
        partner = NONE;
        limit = reach;
    }

    private void consider(int other) {
        double sum = toPoint(other);
        if (sum > limit) {
            passed = Math.min(passed, sum);
        } else if (partner == NONE || isBetter(other, sum)) {
            partner = other;
            raw = sum;
            limit = measure.lastTie(sum);
        }
    }

    private boolean isBetter(int other, double sum) {
        int order = measure.compare(sum, raw);
        return order < 0 || (order == 0 && tree.numbers[other] < tree.numbers[partner]);
    }

    private boolean hasOthersNear(int other, int node, double reach) {
        if (skips(other) || betweenBoxes(node, other) > reach) {
            return false;
        }
        if (!tree.isLeaf(other)) {
            return hasOthersNear(other + 1, node, reach) || hasOthersNear(tree.right(other), node, reach);
        }
        for (int point = tree.from(other); point < tree.to(other); point++) {
            aimAt(point);
            if (components[point] != component && toBox(node) <= reach) {
                return true;
            }
        }
        return false;
    }
}
