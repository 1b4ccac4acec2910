package org.spanforest.engine.distances.tiles;

import java.util.function.Consumer;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.graph.spaces.Space;

/** Finds every item's core distance in one pass through the tiles, which weighs each pair once. */
public final class CoreBand extends Band {
    /** With more samples, the heaps would take more memory than the fold that follows. */
    public static final int MOST_SAMPLES = 100;

    private final Tiles tiles;
    private final Plan plan;
    private final RoundLog log;

    /** Each place has here its distances to the nearest so far. One worker writes it, between the phases of tiles. */
    private final NearestHeaps nearest;

    public CoreBand(Space space, int minSamples, Plan plan, RoundLog log) {
        super(space.size(), 1);
        this.plan = plan;
        this.log = log;
        tiles = Tiles.of(space, false, plan.workers());
        nearest = new NearestHeaps(space.size(), minSamples);
        for (int place = 0; place < reaches.length; place++) {
            add(place, 0);
        }
    }

    /** Plans the pass, and then decides with each item's core distance. */
    public void plan(Consumer<double[]> then) {
        tiles.prepare(plan);
        planBand(0);
        plan.compute(Step.OTHER, this::cores, then);
    }

    @Override
    public boolean wants(int row, int other, double distance) {
        return distance < reaches[row] || distance < reaches[other];
    }

    private void planBand(int top) {
        int items = reaches.length;
        int bottom = Math.min(items, top + Tiles.HEIGHT);
        plan.onWorkers(Step.CONTRACT, 1, local -> tiles.adopt(this));
        tiles.planRows(plan, this, top, bottom);
        plan.inRanges(
                Step.CONTRACT,
                bottom - top,
                1,
                1,
                (local, from, to) -> drain(top + from, (row, other, distance) -> {
                    add(row, distance);
                    add(other, distance);
                }));
        plan.then(() -> {
            log.advance(Space.pairs(items) - Space.pairs(items - bottom), 2 * Space.pairs(items));
            if (bottom < items) {
                planBand(bottom);
            }
        });
    }

    private void add(int place, double distance) {
        if (distance < nearest.greatest(place)) {
            nearest.replaceGreatest(place, distance + 0.0);
            reaches[place] = nearest.greatest(place);
        }
    }

    private double[] cores() {
        double[] cores = new double[reaches.length];
        for (int place = 0; place < cores.length; place++) {
            // A distance may be below zero by rounding. No reachability is, since it is at least a core distance.
            cores[tiles.order[place]] = Double.isInfinite(reaches[place]) ? Double.NaN : Math.max(0, reaches[place]);
        }
        return cores;
    }
}
