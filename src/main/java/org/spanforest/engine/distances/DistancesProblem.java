package org.spanforest.engine.distances;

import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.Footprint;
import org.spanforest.engine.distances.tiles.TileFold;
import org.spanforest.engine.distances.tree.TreeBoruvka;
import org.spanforest.graph.Objective;
import org.spanforest.graph.spaces.FunctionSpace;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;

/**
 * All pairs of some items, and how to solve them.
 *
 * @param minSamples 0 to weigh the pairs as they are, and otherwise by their mutual reachability
 * @param locking whether to merge by lock-tid array, not by CAS
 */
public record DistancesProblem(
        Space space, Objective objective, int minSamples, boolean locking, int workers, Grain grain) {
    /** This covers the duplicates, the pairs that are chosen and the forest. */
    private static final int BYTES_PER_ITEM = 80;

    /** Returns the most memory that a solve takes beyond its input. */
    public Footprint footprint() {
        long method = usesTree() ? 0 : TileFold.bytes(space);
        long perWorker = usesTree() ? 0 : TileFold.bytesPerWorker(space, minSamples);
        if (space instanceof PointSpace points && allowsTree()) {
            // A tree that gives up is garbage before the tiles begin.
            method = Math.max(method, TreeBoruvka.bytes(points, minSamples));
            perWorker = Math.max(perWorker, TreeBoruvka.bytesPerWorker(points.dimensions(), minSamples));
        }
        // A density needs the core distances, and a plain forest the distinct points.
        long numbers =
                minSamples == 0 && space instanceof PointSpace points ? points.coordinates().length : space.size();
        return new Footprint(
                method,
                Double.BYTES * numbers,
                (WorkerLocal.BYTES + perWorker) * workers,
                (long) BYTES_PER_ITEM * space.size());
    }

    /** Returns the work, roughly in the units of a graph's edges. There is no telling what a function costs. */
    public long work() {
        if (space instanceof FunctionSpace) {
            return Long.MAX_VALUE;
        }
        return usesTree() ? (32L + minSamples) * space.size() : Space.pairs(space.size());
    }

    public boolean maximum() {
        return objective == Objective.MAXIMUM;
    }

    boolean allowsTree() {
        return space instanceof PointSpace points
                && !maximum()
                && !points.measure().comparesOnly();
    }

    /** Returns whether the tree is used, and never given up. */
    boolean usesTree() {
        return allowsTree() && space instanceof PointSpace points && TreeBoruvka.isAlwaysFaster(points);
    }
}
