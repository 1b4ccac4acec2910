package org.spanforest.engine.distances;

import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.Footprint;
import org.spanforest.engine.distances.tiles.TileFold;
import org.spanforest.engine.distances.tiles.Tiles;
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

    /** In d dimensions the tree is about level with the tiles at this many normal points times 2^d. */
    private static final double POINTS_PER_ORTHANT = 16;

    /** Returns the most memory that a solve takes beyond its input. */
    public Footprint footprint() {
        long items = space.size();
        long copies = space instanceof PointSpace points ? 2L * Double.BYTES * points.coordinates().length : 0;
        long tree = allowsTree() ? (TreeBoruvka.BYTES_PER_POINT * items) + copies / 4 : 0;
        long method = usesTree() ? tree : Math.max(tree, TileFold.BYTES_PER_ITEM * items);
        // Each item has its core distance twice, and a list in the tree or a heap for the tiles.
        long cores = minSamples == 0
                ? 0
                : 2 * Double.BYTES
                        + (usesTree()
                                ? (long) Integer.BYTES * TreeBoruvka.listLength(minSamples)
                                : Double.BYTES * (long) minSamples);
        return new Footprint(
                method + cores * items,
                copies,
                (WorkerLocal.BYTES + Tiles.BYTES_PER_WORKER + 12L * minSamples) * workers,
                BYTES_PER_ITEM * items);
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

    /** Returns whether the tree needs no trial, since it has more levels than the points could fill dimensions. */
    boolean usesTree() {
        return allowsTree()
                && space instanceof PointSpace points
                && (points.dimensions() <= 4 || points.size() >= Math.scalb(POINTS_PER_ORTHANT, points.dimensions()));
    }
}
