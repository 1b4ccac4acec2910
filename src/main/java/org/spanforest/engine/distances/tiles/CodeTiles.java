package org.spanforest.engine.distances.tiles;

import java.util.Arrays;
import org.agrona.collections.Long2LongHashMap;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.graph.spaces.PointSpace;

/**
 * Counts the loci at which profiles differ, 64 loci at a time. The values of each locus get small codes, and a
 * <i>plane</i> holds one bit of those codes, as a long for each profile. Two profiles differ where any plane does.
 */
final class CodeTiles extends Tiles {
    private final PointSpace points;

    /**
     * The indexes are the group of loci, the plane and the block. Plane 0 says which loci have a call. The worker that
     * has a group writes it, before the first tile.
     */
    private final long[][][][] planes;

    // Each worker has its own.
    private final long[][] differences;
    private final int[][] counts;
    private final double[][] weights;

    CodeTiles(PointSpace points, int workers) {
        super(scattered(points.size()));
        this.points = points;
        planes = new long[Plan.divideUp(points.dimensions(), Long.SIZE)][][][];
        differences = new long[workers][WIDTH];
        counts = new int[workers][WIDTH];
        weights = new double[workers][WIDTH];
    }

    @Override
    void prepare(Plan plan) {
        plan.forEach(Step.SCAN, planes.length, plan.widthFor(points.coordinates().length), this::encode);
    }

    @Override
    void weigh(WorkerLocal local, Pairs pairs, int row, int bottom, int block) {
        int ownBlock = row / WIDTH;
        int own = row % WIDTH;
        long[] differing = differences[local.worker];
        int[] sums = counts[local.worker];
        Arrays.fill(sums, 0);
        for (long[][][] group : planes) {
            for (int plane = 1; plane < group.length; plane++) {
                markDifferences(differing, group[plane][block], group[plane][ownBlock][own]);
            }
            countAndClear(differing, group[0][block], group[0][ownBlock][own], sums);
        }
        Arrays.setAll(weights[local.worker], index -> sums[index]);
        pairs.offerAll(row, block * WIDTH, from(row, block), sizeOf(block), weights[local.worker]);
    }

    private static void markDifferences(long[] differing, long[] plane, long own) {
        for (int index = 0; index < WIDTH; index++) {
            differing[index] |= plane[index] ^ own;
        }
    }

    private static void countAndClear(long[] differing, long[] called, long ownCalled, int[] sums) {
        for (int index = 0; index < WIDTH; index++) {
            sums[index] += Long.bitCount(differing[index] & called[index] & ownCalled);
            differing[index] = 0;
        }
    }

    private void encode(WorkerLocal local, int group) {
        int first = group * Long.SIZE;
        Long2LongHashMap[] codes = new Long2LongHashMap[Math.min(Long.SIZE, points.dimensions() - first)];
        Arrays.setAll(codes, locus -> new Long2LongHashMap(-1));
        long[][][] bits = {};
        for (int point = 0; point < points.size() && !local.isStopped(); point++) {
            long[] words = wordsOf(order[point] * points.dimensions() + first, codes);
            for (int plane = 0; plane < words.length; plane++) {
                if (plane == bits.length) {
                    bits = Arrays.copyOf(bits, plane + 1);
                    bits[plane] = new long[blocks][WIDTH];
                }
                bits[plane][point / WIDTH][point % WIDTH] = words[plane];
            }
        }
        planes[group] = bits;
    }

    /** Returns a profile's word in each plane that it needs. A value that is new to its locus gets the next code. */
    private long[] wordsOf(int start, Long2LongHashMap[] codes) {
        long[] words = new long[Integer.SIZE];
        long used = 1;
        for (int locus = 0; locus < codes.length; locus++) {
            double value = points.coordinates()[start + locus];
            if (!Double.isNaN(value)) {
                long key = Double.doubleToRawLongBits(value);
                long code = codes[locus].get(key);
                if (code < 0) {
                    code = 2L * codes[locus].size() + 1;
                    codes[locus].put(key, code);
                }
                used |= code;
                for (long rest = code; rest != 0; rest &= rest - 1) {
                    words[Long.numberOfTrailingZeros(rest)] |= 1L << locus;
                }
            }
        }
        return Arrays.copyOf(words, Long.SIZE - Long.numberOfLeadingZeros(used));
    }
}
