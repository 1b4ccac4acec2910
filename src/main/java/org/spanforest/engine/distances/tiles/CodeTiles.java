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
final class CodeTiles extends FullTiles {
    private final PointSpace points;

    /**
     * The indexes are the group of loci, the plane and the block. Plane 0 says which loci have a call. The worker that
     * has a group writes it, before the first tile.
     */
    private final long[][][][] planes;

    // Each worker has its own.
    private final long[][] differences;
    private final int[][] counts;

    CodeTiles(PointSpace points, int workers) {
        super(scattered(points.size()), workers);
        this.points = points;
        planes = new long[Plan.divideUp(points.dimensions(), Long.SIZE)][][][];
        differences = new long[workers][WIDTH];
        counts = new int[workers][WIDTH];
    }

    @Override
    void prepare(Plan plan) {
        plan.forEach(Step.SCAN, planes.length, plan.widthFor(points.coordinates().length), this::encode);
    }

    @Override
    boolean weighRow(WorkerLocal local, int row, int block, int from, double[] weights) {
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
        Arrays.setAll(weights, index -> sums[index]);
        return true;
    }

    private static void markDifferences(long[] differing, long[] plane, long own) {
        for (int index = 0; index < plane.length; index++) {
            differing[index] |= plane[index] ^ own;
        }
    }

    private static void countAndClear(long[] differing, long[] called, long ownCalled, int[] sums) {
        for (int index = 0; index < called.length; index++) {
            sums[index] += Long.bitCount(differing[index] & called[index] & ownCalled);
            differing[index] = 0;
        }
    }

    private void encode(WorkerLocal local, int group) {
        int first = group * Long.SIZE;
        Long2LongHashMap[] codes = new Long2LongHashMap[Math.min(Long.SIZE, points.dimensions() - first)];
        Arrays.setAll(codes, locus -> new Long2LongHashMap(-1));
        long[][][] bits = {};
        long[] words = new long[Integer.SIZE];
        for (int point = 0; point < points.size() && !local.isStopped(); point++) {
            int needed = findWords(order[point] * points.dimensions() + first, codes, words);
            for (int plane = 0; plane < needed; plane++) {
                if (plane == bits.length) {
                    bits = Arrays.copyOf(bits, plane + 1);
                    bits[plane] = new long[blocks][];
                    Arrays.setAll(bits[plane], block -> new long[sizeOf(block)]);
                }
                bits[plane][point / WIDTH][point % WIDTH] = words[plane];
            }
        }
        planes[group] = bits;
    }

    /**
     * Writes a profile's word in each plane, and returns how many planes it needs. A value that is new to its locus
     * gets the next code.
     */
    private int findWords(int start, Long2LongHashMap[] codes, long[] words) {
        Arrays.fill(words, 0);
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
        return Long.SIZE - Long.numberOfLeadingZeros(used);
    }
}
