package org.spanforest.engine.boruvka.result;

import java.math.BigInteger;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.graph.columns.EdgeColumns;

/** Sums a forest's weights. The blocks are fixed, so the result does not depend on who sums which. */
public final class TotalWeight {
    private static final int BLOCK = 8192;

    private final EdgeColumns graph;
    private final int[] edges;
    private final int size;

    // Each block has one slot, which the worker that has the block writes. The graph decides which array is used.
    private final BigInteger[] exactSums;
    private final CompensatedSum[] doubleSums;

    public TotalWeight(EdgeColumns graph, int[] edges, int size) {
        this.graph = graph;
        this.edges = edges;
        this.size = size;
        exactSums = new BigInteger[Plan.divideUp(size, BLOCK)];
        doubleSums = new CompensatedSum[exactSums.length];
    }

    /** Sums on the calling thread, with the result that the workers would get. */
    public static Number of(EdgeColumns graph, int[] edges) {
        TotalWeight total = new TotalWeight(graph, edges, edges.length);
        for (int from = 0; from < edges.length; from += BLOCK) {
            total.sumBlock(from, Math.min(edges.length, from + BLOCK));
        }
        return total.sum();
    }

    public void plan(Plan plan) {
        plan.inRanges(Step.OTHER, size, BLOCK, plan.widthFor(size / 2), (local, from, to) -> sumBlock(from, to));
    }

    private void sumBlock(int from, int to) {
        if (graph.exact()) {
            exactSums[from / BLOCK] = sumLongs(from, to);
        } else {
            doubleSums[from / BLOCK] = sumDoubles(from, to);
        }
    }

    public Number sum() {
        if (graph.exact()) {
            BigInteger total = BigInteger.ZERO;
            for (BigInteger block : exactSums) {
                total = total.add(block);
            }
            return total;
        }
        CompensatedSum total = new CompensatedSum();
        for (CompensatedSum block : doubleSums) {
            total.add(block);
        }
        return total.value();
    }

    /** The halves are summed apart, so that neither can overflow. */
    private BigInteger sumLongs(int from, int to) {
        long[] weights = graph.weights();
        long high = 0;
        long low = 0;
        for (int index = from; index < to; index++) {
            long weight = weights[edges[index]];
            high += weight >> Integer.SIZE;
            low += weight & 0xFFFF_FFFFL;
        }
        return BigInteger.valueOf(high).shiftLeft(Integer.SIZE).add(BigInteger.valueOf(low));
    }

    private CompensatedSum sumDoubles(int from, int to) {
        long[] weights = graph.weights();
        CompensatedSum sum = new CompensatedSum();
        for (int index = from; index < to; index++) {
            sum.add(Double.longBitsToDouble(weights[edges[index]]));
        }
        return sum;
    }
}
