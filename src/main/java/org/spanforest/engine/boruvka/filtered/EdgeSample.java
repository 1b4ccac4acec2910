package org.spanforest.engine.boruvka.filtered;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.state.SolveContext;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.WeightOrder;

/** A few thousand edges from all over the graph, which size a stage. The forest does not depend on them. */
final class EdgeSample {
    private static final int MAX_SIZE = 4096;
    private static final int MIN_SIZE = 64;
    private static final int EDGES_PER_SAMPLE = 512;

    /** Fewer sampled edges than this say too little about the weights. */
    private static final int ENOUGH = 8;

    // A stage takes this many edges for each component. The time is flat for a third either way.
    private static final double SPARSE_TAKE = 0.85;
    private static final double DENSITY_TAKE = 0.3;

    private EdgeSample() {}

    static Stage chooseStage(SolveContext context, int number) {
        EdgeColumns graph = context.graph();
        WeightOrder order = context.problem().order();
        int[] all = spreadPositions(graph.edgeCount(), number);
        int[] crossing = crossing(context, number, all);
        int[] considered = crossing.length < ENOUGH ? all : crossing;
        long[] ranks = new long[considered.length];
        Arrays.setAll(ranks, index -> order.rank(graph.weights()[considered[index]]));
        long[] sorted = ranks.clone();
        Arrays.sort(sorted);

        int wanted = (int) Math.max(ENOUGH, Math.min(all.length, wantedShare(context, number) * all.length));
        // A further stage costs a pass over all edges, so it must save more than a few.
        boolean last = crossing.length <= wanted * 3 / 2;
        Threshold threshold = last ? Threshold.NONE : Threshold.after(order, wanted, sorted, ranks, crossing);
        EdgeKeys keys = new EdgeKeys(graph, order, context.componentsLeft(), sorted, last ? sorted.length : wanted);
        CrossingEdges crossings = number == 0 ? null : new CrossingEdges(context, all, crossing.length);
        return new Stage(
                context, number, crossings, threshold, keys, (double) (last ? crossing.length : wanted) / all.length);
    }

    /**
     * The first stage takes enough edges to connect most of a random graph: the denser it is, the more it pays to leave
     * few vertices out. Later stages take at least a doubling share, so there are at most five.
     */
    private static double wantedShare(SolveContext context, int number) {
        double edgesPerComponent = (double) context.graph().edgeCount() / context.componentsLeft();
        double light = (SPARSE_TAKE + DENSITY_TAKE * Math.log(Math.max(1, edgesPerComponent))) / edgesPerComponent;
        return number == 0 ? light : Math.max(light, (1 << number) / 16.0);
    }

    /** Returns one position from each of some equal stretches, ascending. */
    private static int[] spreadPositions(int edges, long seed) {
        int size = Math.min(edges, Math.max(MIN_SIZE, Math.min(MAX_SIZE, edges / EDGES_PER_SAMPLE)));
        SplittableRandom random = new SplittableRandom(seed);
        int[] positions = new int[size];
        for (int index = 0; index < size; index++) {
            positions[index] = (int) random.nextLong((long) edges * index / size, edges * (index + 1L) / size);
        }
        return positions;
    }

    private static int[] crossing(SolveContext context, int stage, int[] positions) {
        int[] kept = new int[positions.length];
        int count = 0;
        for (int position : positions) {
            int source = context.graph().sources()[position];
            int target = context.graph().targets()[position];
            kept[count] = position;
            count += stage == 0
                    ? Branchless.different(source, target)
                    : Branchless.different(context.components()[source], context.components()[target]);
        }
        return Arrays.copyOf(kept, count);
    }
}
