package org.spanforest.engine.distances.tiles;

import org.spanforest.graph.columns.EdgeBuffer;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.spaces.ReachabilitySpace;
import org.spanforest.graph.spaces.Space;

/** Keeps the pairs that could improve the forest so far. */
final class ForestBand extends Band {
    private final Space space;
    private final int[] order;

    /** One worker replaces this, between the phases of tiles. */
    private BottleneckIndex bottlenecks;

    ForestBand(Space space, int[] order, double sign, EdgeColumns forest) {
        super(order.length, sign);
        this.space = space;
        this.order = order;
        adopt(forest);
    }

    void adopt(EdgeColumns forest) {
        bottlenecks = new BottleneckIndex(forest, sign);
        for (int place = 0; place < reaches.length; place++) {
            reaches[place] = bottlenecks.toHub(order[place]);
        }
    }

    @Override
    public boolean wants(int row, int other, double distance) {
        return bottlenecks.isImprovedBy(
                Math.min(order[row], order[other]),
                Math.max(order[row], order[other]),
                sign * weight(row, other, distance));
    }

    void drainTo(EdgeBuffer edges, int keeper) {
        drain(
                keeper,
                (row, other, distance) -> edges.add(
                        Math.min(order[row], order[other]),
                        Math.max(order[row], order[other]),
                        TileFold.stored(weight(row, other, distance), space),
                        space.isExact()));
    }

    /** The tiles know only the distances. */
    private double weight(int row, int other, double distance) {
        return space instanceof ReachabilitySpace reachability
                ? reachability.of(order[row], order[other], distance)
                : distance;
    }
}
