package org.spanforest.engine.distances.tree;

import org.spanforest.graph.spaces.Measure;

/** Finds one of a point's least edges to another component, by mutual reachability. Any of equal ones will do. */
final class ReachabilitySearch extends PartnerSearch {
    /** Each point's core distance, as a raw sum. */
    private final double[] cores;

    private final int listLength;

    ReachabilitySearch(
            KdTree tree, Measure measure, int[] components, int[] nodeComponents, double[] cores, int listLength) {
        super(tree, measure, components, nodeComponents);
        this.cores = cores;
        this.listLength = listLength;
    }

    @Override
    double reachBeside(double sum) {
        return Math.nextDown(sum);
    }

    /** A listed point lies within the core distance, so its own distance does not matter. */
    @Override
    boolean findInList(int point, int[] lists, double beyond) {
        begin(point, Double.POSITIVE_INFINITY);
        for (int index = listLength * point; index < listLength * (point + 1) && limit >= 0; index++) {
            if (components[lists[index]] != component) {
                weigh(point, lists[index], 0);
            }
        }
        return partner != NONE && raw <= beyond;
    }

    @Override
    double consider(int point, int other) {
        return weigh(point, other, between(point, other));
    }

    private double weigh(int point, int other, double sum) {
        double weight = Math.max(sum, Math.max(cores[point], cores[other]));
        nearestPoint = Math.min(nearestPoint, weight);
        if (weight <= limit) {
            partner = other;
            raw = weight;
            // No edge of a point weighs less than its core distance.
            limit = weight == cores[point] ? -1 : reachBeside(weight);
        }
        return weight;
    }
}
