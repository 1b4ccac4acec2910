package org.spanforest.engine.distances.tiles;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.distances.screen.FloatBlock;
import org.spanforest.engine.distances.screen.Screen;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;

/** Weighs in full only the pairs that are still wanted at the bounds of a {@link Screen}. */
final class ScreenedTiles extends Tiles {
    /** This many pairs are weighed in full at once. */
    private static final int TOGETHER = 4;

    /** A tile has no more coordinates in its rows, unless one row does, so that it is soon done. */
    private static final int COORDINATES_PER_TILE = 1 << 17;

    private final PointSpace points;
    private final int dimensions;

    /** The worker that has a block writes it, before the first tile. */
    private final FloatBlock[] floats;

    // Each point's reach, as a raw sum and in its block's scale. One worker writes them, between phases of tiles.
    private final double[] reaches;
    private final float[][] scaledReaches;

    /** Each worker makes its own on first use, with one for each row of a tile. */
    private final Screen[] @Nullable [] screens;

    /** Any worker adds to this the pairs that it has weighed in full. */
    private final LongAdder weighed = new LongAdder();

    ScreenedTiles(PointSpace points, int workers) {
        super(scattered(points.size()));
        this.points = points;
        dimensions = points.dimensions();
        floats = new FloatBlock[blocks];
        reaches = new double[points.size()];
        scaledReaches = new float[blocks][];
        Arrays.setAll(scaledReaches, block -> new float[sizeOf(block)]);
        screens = new Screen[workers][];
    }

    static boolean serves(Measure measure) {
        return measure == Measure.EUCLIDEAN || measure == Measure.COSINE;
    }

    static int tallest(int dimensions) {
        return Math.max(1, Math.min(HEIGHT, COORDINATES_PER_TILE / dimensions));
    }

    @Override
    void prepare(Plan plan) {
        plan.forEach(Step.SCAN, blocks, plan.widthFor(points.coordinates().length), (local, block) -> {
            int start = block * WIDTH;
            floats[block] = new FloatBlock(points, Arrays.copyOfRange(order, start, start + sizeOf(block)));
        });
    }

    @Override
    void adopt(Pairs pairs) {
        for (int point = 0; point < reaches.length; point++) {
            double reach = pairs.reaches()[point];
            double raw = points.measure().lastTie(points.measure() == Measure.COSINE ? 2 * reach : reach * reach);
            if (raw != reaches[point]) {
                reaches[point] = raw;
                scaledReaches[point / WIDTH][point % WIDTH] = floats[point / WIDTH].scaledLimit(raw);
            }
        }
    }

    /** Floats cannot tell apart the points of tight clusters that lie far from each other. */
    @Override
    Tiles orFasterTiles(int rows) {
        return rows >= WIDTH && 8 * weighed.sum() > (long) rows * order.length
                ? new ColumnTiles(points, screens.length)
                : this;
    }

    @Override
    int tallest() {
        return tallest(dimensions);
    }

    @Override
    void weigh(WorkerLocal local, Pairs pairs, int top, int bottom, int block) {
        Screen[] own = screensOf(local.worker);
        for (int row = top; row < bottom; row++) {
            local.second[row - top] = order[row] * dimensions;
        }
        Screen.boundAll(own, floats[block], points.coordinates(), local.second, bottom - top);
        for (int row = top; row < bottom; row++) {
            int count = own[row - top].listWithin(reaches[row], scaledReaches[block], from(row, block), local.first);
            weighInFull(pairs, row, local.first, keepWanted(pairs, row, block, own[row - top], local.first, count));
        }
    }

    private Screen[] screensOf(int worker) {
        Screen[] own = screens[worker];
        if (own == null) {
            own = new Screen[Math.min(order.length, tallest())];
            Arrays.setAll(own, row -> new Screen(points));
            screens[worker] = own;
        }
        return own;
    }

    /** Turns the places in a block into those of all, and keeps the ones that are wanted at their bounds. */
    private int keepWanted(Pairs pairs, int row, int block, Screen screen, int[] others, int count) {
        int kept = 0;
        for (int index = 0; index < count; index++) {
            int other = block * WIDTH + others[index];
            double raw = Math.max(0, screen.lowerBound(others[index]));
            others[kept] = other;
            kept += pairs.wants(row, other, points.measure().distance(raw)) ? 1 : 0;
        }
        return kept;
    }

    private void weighInFull(Pairs pairs, int row, int[] others, int count) {
        weighed.add(count);
        double[] sums = new double[TOGETHER];
        Arrays.fill(others, count, count + TOGETHER, 0);
        for (int index = 0; index < count; index++) {
            if (index % TOGETHER == 0) {
                sumSquares(row, others, index, sums);
            }
            pairs.offer(row, others[index], points.measure().distance(sums[index % TOGETHER]));
        }
    }

    /** Each sum takes its terms in the axes' order, so only several sums side by side keep the processor busy. */
    private void sumSquares(int row, int[] others, int from, double[] sums) {
        double[] all = points.coordinates();
        int own = order[row] * dimensions;
        int first = order[others[from]] * dimensions;
        int second = order[others[from + 1]] * dimensions;
        int third = order[others[from + 2]] * dimensions;
        int fourth = order[others[from + 3]] * dimensions;
        double toFirst = 0;
        double toSecond = 0;
        double toThird = 0;
        double toFourth = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double x = all[own + axis];
            toFirst += (x - all[first + axis]) * (x - all[first + axis]);
            toSecond += (x - all[second + axis]) * (x - all[second + axis]);
            toThird += (x - all[third + axis]) * (x - all[third + axis]);
            toFourth += (x - all[fourth + axis]) * (x - all[fourth + axis]);
        }
        sums[0] = toFirst;
        sums[1] = toSecond;
        sums[2] = toThird;
        sums[3] = toFourth;
    }

    @Override
    int costOfAPair(Plan plan) {
        return 1 + dimensions / 64;
    }
}
