package org.spanforest.engine.distances.tree;

import org.spanforest.engine.boruvka.plan.WorkerLocal;

/** Finds one of the least edges by mutual reachability. Any of equal ones will do. */
final class ReachabilitySearch extends PartnerSearch {
    /** Each point's core distance, as a raw sum. */
    private final double[] cores;

    private final int listLength;

    ReachabilitySearch(ComponentLabels labels, WorkerLocal local, SearchBudget budget, double[] cores, int listLength) {
        super(labels, local, budget);
        this.cores = cores;
        this.listLength = listLength;
    }

    @Override
    double reachBeside(double sum) {
        return Math.nextDown(sum);
    }

    /** A listed point lies within the core distance, so if its own is no greater, no edge can weigh less. */
    @Override
    boolean findInList(int query, int[] lists) {
        for (int index = listLength * query; index < listLength * (query + 1); index++) {
            int other = lists[index];
            if (components[other] != components[query] && cores[other] <= cores[query]) {
                point = query;
                partner = other;
                raw = cores[query];
                return true;
            }
        }
        return false;
    }

    @Override
    void weigh(int query, int from, int to) {
        int own = queries[query];
        for (int other = from; other < to; other++) {
            if (components[other] != walk.component
                    && cores[other] <= limits[query]
                    && consider(own, other, sums.between(own, other))) {
                setLimits();
            }
        }
    }

    /** No edge of a point weighs less than its core distance. */
    @Override
    void setLimits() {
        boolean any = false;
        for (int query = 0; query < size; query++) {
            limits[query] = cores[queries[query]] <= walk.limit ? walk.limit : -1;
            any |= limits[query] >= 0;
        }
        walk.limit = any ? walk.limit : -1;
    }

    /** Returns whether an edge is the best so far. */
    private boolean consider(int own, int other, double sum) {
        double weight = Math.max(sum, Math.max(cores[own], cores[other]));
        if (weight >= raw) {
            return false;
        }
        point = own;
        partner = other;
        raw = weight;
        walk.limit = reachBeside(weight);
        return true;
    }
}
