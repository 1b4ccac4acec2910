package org.spanforest.engine.distances.tiles;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.distances.screen.LeastValues;
import org.spanforest.graph.spaces.Space;

/**
 * Finds each item's core distance from its whole row of distances. That weighs each pair twice, but unlike a
 * {@link CoreBand} it keeps the nearest of only one item for each worker.
 */
public final class CoreRows {
    private final FullTiles tiles;
    private final int minSamples;
    private final Plan plan;
    private final RoundLog log;

    /** The worker that has a row writes its item's entry. */
    private final double[] cores;

    /** Each worker makes its own on first use. */
    private final @Nullable LeastValues[] nearest;

    public CoreRows(Space space, int minSamples, Plan plan, RoundLog log) {
        this.minSamples = minSamples;
        this.plan = plan;
        this.log = log;
        tiles = FullTiles.of(space, false, plan.workers());
        cores = new double[space.size()];
        nearest = new LeastValues[plan.workers()];
    }

    /** Plans the pass, and then decides with each item's core distance. */
    public void plan(Consumer<double[]> then) {
        tiles.prepare(plan);
        planRows(0);
        plan.then(() -> then.accept(cores));
    }

    /** A phase is a hundredth of the rows, so that the progress moves. */
    private void planRows(int top) {
        int items = cores.length;
        int bottom = Math.min(items, top + Math.max(plan.workers(), items / 100));
        int width = plan.widthFor((long) (bottom - top) * items * tiles.costOfAPair(plan));
        plan.forEach(Step.SCAN, bottom - top, width, (local, index) -> findCore(local, top + index));
        plan.then(() -> {
            log.advance(bottom, 2L * items);
            if (bottom < items) {
                planRows(bottom);
            }
        });
    }

    private void findCore(WorkerLocal local, int row) {
        LeastValues least = nearestOf(local.worker);
        if (local.resumePoint() == 0) {
            least.clear();
        }
        double[] weights = tiles.weightsOf(local);
        for (int block = (int) Math.max(0, local.resumePoint() - 1) / Tiles.WIDTH; block < tiles.blocks; block++) {
            if (local.isStopped() || !tiles.weighRow(local, row, block, 0, weights)) {
                return;
            }
            for (int index = 0, size = tiles.sizeOf(block); index < size; index++) {
                if (weights[index] < Double.POSITIVE_INFINITY) {
                    // A distance may be below zero by rounding.
                    least.add(Math.max(0, weights[index]), index);
                }
            }
        }
        double core = least.select();
        cores[tiles.order[row]] = Double.isInfinite(core) ? Double.NaN : core;
    }

    private LeastValues nearestOf(int worker) {
        LeastValues least = nearest[worker];
        if (least == null) {
            least = new LeastValues(minSamples);
            nearest[worker] = least;
        }
        return least;
    }
}
