package org.spanforest.engine.distances.tiles;

import java.math.BigInteger;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.distances.screen.FloatBlock;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;

/**
 * Weighs a few items, the rows, against a block of items. Each kind of distance has its own way to do that fast. Rows
 * and blocks count the items by their <i>places</i> in an order.
 */
abstract class Tiles {
    /** This many items make a block. */
    static final int WIDTH = FloatBlock.WIDTH;

    /** This many rows are weighed against a block while it is in the cache. */
    static final int HEIGHT = 32;

    private static final double GOLDEN_SHARE = 0.6180339887498949;

    /** Takes the pairs of each row with the later places. One worker at a time has a row in a block. */
    interface Pairs {
        /** Returns a weight for each place. No pair is wanted that weighs more than those of both its places. */
        double[] reaches();

        /** Returns whether a pair could be of use at this weight. If not, it is of none at a worse one. */
        boolean wants(int row, int other, double weight);

        void offer(int row, int other, double weight);

        /** Offers the weights {@code from .. to - 1} of the block that starts at a place. */
        void offerAll(int row, int start, int from, int to, double[] weights);
    }

    /** The item in each place. */
    final int[] order;

    final int blocks;

    Tiles(int[] order) {
        this.order = order;
        blocks = Plan.divideUp(order.length, WIDTH);
    }

    static Tiles of(Space space, boolean maximum, int workers) {
        return space instanceof PointSpace points && !maximum && ScreenedTiles.serves(points.measure())
                ? new ScreenedTiles(points, workers)
                : FullTiles.of(space, maximum, workers);
    }

    /**
     * Returns an order whose every stretch comes evenly from all over the input. In the input's own, each point of a
     * series that drifts would be the nearest so far to all later ones, and none of its pairs could be passed over.
     */
    static int[] scattered(int items) {
        long stride = (long) (items * GOLDEN_SHARE);
        while (BigInteger.valueOf(stride).gcd(BigInteger.valueOf(items)).intValue() > 1) {
            stride++;
        }
        int[] order = new int[items];
        for (int place = 0; place < items; place++) {
            order[place] = (int) (place * stride % items);
        }
        return order;
    }

    /** Plans what must come before the first tile. */
    void prepare(Plan plan) {}

    /** Is told, between phases, that the reaches have changed. */
    void adopt(Pairs pairs) {}

    /** Returns these tiles, or others of the same order if this many rows have shown those to be faster. */
    Tiles orFasterTiles(int rows) {
        return this;
    }

    /** Plans one phase with all the tiles of the rows {@code top .. bottom - 1}. */
    void planRows(Plan plan, Pairs pairs, int top, int bottom) {
        int firstBlock = (top + 1) / WIDTH;
        int width = plan.widthFor((long) (bottom - top) * (order.length - (top + 1)) * costOfAPair(plan));
        // With few blocks, the workers must share the rows too.
        int height = Math.max(
                1,
                Math.min(
                        tallest(),
                        Plan.divideUp((bottom - top) * Math.min(4 * width, blocks - firstBlock), 4 * width)));
        int stacked = Plan.divideUp(bottom - top, height);
        plan.forEach(Step.SCAN, stacked * (blocks - firstBlock), width, (local, tile) -> {
            int first = top + tile % stacked * height;
            weigh(local, pairs, first, Math.min(bottom, first + height), firstBlock + tile / stacked);
        });
    }

    /** Returns the work for a pair, roughly in the units of a graph's edges. */
    int costOfAPair(Plan plan) {
        return 1;
    }

    /** Returns the most rows that a tile can have. */
    int tallest() {
        return 1;
    }

    /** Offers at least the wanted pairs of the rows {@code top .. bottom - 1} with a block. */
    abstract void weigh(WorkerLocal local, Pairs pairs, int top, int bottom, int block);

    /** Returns where the pairs of a row start within a block. */
    static int from(int row, int block) {
        return Math.max(0, row + 1 - block * WIDTH);
    }

    /** Returns how many items a block has. */
    final int sizeOf(int block) {
        return Math.min(WIDTH, order.length - block * WIDTH);
    }
}
