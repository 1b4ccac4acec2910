package org.spanforest.analysis;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.spanforest.analysis.access.AnalysisAccess;
import org.spanforest.analysis.trees.MergeTable;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.ForestParts;

/**
 * Single-linkage clustering. Each edge of a forest merges two clusters, from the best edge to the worst. Edges of equal
 * weight merge in the order of the input. The weights of a minimum forest are distances; those of a maximum forest are
 * similarities. Immutable.
 */
public final class Linkage {
    @SuppressWarnings("UnusedVariable") // Accessors reads it by its name.
    private static final AnalysisAccess ACCESSOR =
            (linkage, rising) -> rising ? linkage.risingMerges() : linkage.merges();

    private final Forest forest;

    /** The forest's edges, in the order in which they merge. */
    private final int[] order;

    /** The ends of each merge, gathered once. */
    private final int[] sources;

    private final int[] targets;

    private Linkage(Forest forest) {
        this.forest = forest;
        ForestParts parts = GRAPH_ACCESS.parts(forest);
        int[] edges = Arrays.copyOf(parts.edges(), parts.size());
        long[] keys = new long[edges.length];
        for (int index = 0; index < keys.length; index++) {
            keys[index] = WeightRanks.of(parts.columns(), edges[index], forest.objective());
        }
        order = WeightRanks.order(keys);
        sources = gather(gather(parts.columns().sources(), edges), order);
        targets = gather(gather(parts.columns().targets(), edges), order);
    }

    /** Sorts a forest's edges into the order in which they merge. */
    public static Linkage of(Forest forest) {
        return new Linkage(forest);
    }

    /** Returns the forest that this was made from. */
    public Forest forest() {
        return forest;
    }

    /**
     * Returns exactly this many clusters.
     *
     * @throws IllegalArgumentException if that is fewer than the graph's components, or more than its vertices
     */
    public Clusters byCount(int clusters) {
        if (clusters < forest.componentCount() || clusters > forest.vertexCount()) {
            throw new IllegalArgumentException("clusters must be from " + forest.componentCount()
                    + " (the graph's components) to " + forest.vertexCount() + " (its vertices), not " + clusters);
        }
        JoinHistory sets = new JoinHistory(forest.vertexCount());
        for (int merge = 0; merge < forest.vertexCount() - clusters; merge++) {
            sets.lookAhead(sources, targets, merge);
            sets.join(sources[merge], targets[merge], merge);
        }
        return new Clusters(sets, forest.vertexCount(), clusters);
    }

    /** Returns the clusters that edges of at most this weight join; in a maximum forest, of at least this weight. */
    public Clusters byThreshold(double threshold) {
        if (Double.isNaN(threshold)) {
            throw new IllegalArgumentException("threshold must not be NaN");
        }
        return Double.isFinite(threshold)
                ? byThreshold(new BigDecimal(threshold))
                : cut(edge -> compare(forest.weight(edge), threshold));
    }

    /**
     * Cuts as {@link #byThreshold(double)} does. Exact weights are compared with all the digits of the threshold; for
     * other weights it is first rounded to a double.
     */
    public Clusters byThreshold(BigDecimal threshold) {
        double rounded = threshold.doubleValue();
        return cut(edge -> forest.hasExactWeights()
                ? BigDecimal.valueOf(forest.exactWeight(edge)).compareTo(threshold)
                : compare(forest.weight(edge), rounded));
    }

    /**
     * Returns the merges in the layout of SciPy's {@code linkage}: n - 1 rows of the lower cluster, the higher cluster,
     * the weight and the new size. Vertices are clusters 0 to n - 1, and row i makes cluster n + i. Separate components
     * are joined in the last rows, at infinity.
     */
    public double[][] mergeTable() {
        return merges().toRows();
    }

    /**
     * Returns the {@link #mergeTable} with heights that rise, are finite and are not negative, as SciPy needs to cut or
     * draw it. In a minimum forest a height is the weight, shifted up if the least weight is negative. In a maximum
     * forest it is the greatest weight minus the weight. Merges at an infinite weight get a finite height above all
     * others, and the merges of separate components a greater one still.
     */
    public double[][] risingMergeTable() {
        return risingMerges().toRows();
    }

    MergeTable merges() {
        int vertices = forest.vertexCount();
        MergeTable table = new MergeTable(Math.max(0, vertices - 1));
        double apart = forest.objective() == Objective.MINIMUM ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        // The weights are loaded in a loop of their own, so that their cache misses overlap.
        double[] weights =
                IntStream.range(0, order.length).mapToDouble(forest::weight).toArray();
        for (int row = 0; row < vertices - 1; row++) {
            table.setHeight(row, row < order.length ? weights[order[row]] : apart);
        }
        JoinHistory sets = new JoinHistory(vertices);
        int[] clusterOfRoot = IntStream.range(0, vertices).toArray();
        int outside = 0;
        for (int row = 0; row < vertices - 1; row++) {
            sets.lookAhead(sources, targets, row);
            boolean real = row < order.length;
            while (!real && sets.root(outside) == sets.root(0)) {
                outside++;
            }
            int left = sets.root(real ? sources[row] : 0);
            int right = sets.root(real ? targets[row] : outside);
            table.setClusters(row, clusterOfRoot[left], clusterOfRoot[right], sets.size(left) + sets.size(right));
            sets.join(left, right, row);
            clusterOfRoot[sets.root(left)] = vertices + row;
        }
        return table;
    }

    private MergeTable risingMerges() {
        MergeTable table = merges();
        double sign = forest.objective() == Objective.MINIMUM ? 1 : -1;
        DoubleSummaryStatistics finite = IntStream.range(0, table.rows())
                .mapToDouble(row -> sign * table.height(row))
                .filter(Double::isFinite)
                .summaryStatistics();
        double floor = finite.getCount() == 0 ? 0 : sign > 0 ? Math.min(0, finite.getMin()) : finite.getMin();
        double ceiling = Math.max(floor, finite.getMax());
        // Only weights near the ends of the doubles' range need scaling.
        double scale = Double.isFinite(2 * (ceiling - floor)) ? 1 : 0.125;
        double top = ceiling * scale - floor * scale;
        double step = top > 0 ? top / 4 : 1;
        for (int row = 0; row < table.rows(); row++) {
            double weight = sign * table.height(row);
            table.setHeight(
                    row,
                    row >= order.length
                            ? top + 2 * step
                            : weight > ceiling ? top + step : Math.max(0, weight * scale - floor * scale));
        }
        return table;
    }

    /**
     * Returns the dendrogram in Newick format. Branch lengths are differences of the {@link #risingMergeTable rising}
     * heights.
     */
    public String toNewick(IntFunction<String> labels) {
        return Newick.of(risingMergeTable(), labels);
    }

    /** The loop has nothing else in it, so that its cache misses overlap. */
    private static int[] gather(int[] values, int[] indexes) {
        int[] gathered = new int[indexes.length];
        for (int index = 0; index < indexes.length; index++) {
            gathered[index] = values[indexes[index]];
        }
        return gathered;
    }

    private Clusters cut(IntUnaryOperator comparedToThreshold) {
        int direction = forest.objective() == Objective.MINIMUM ? 1 : -1;
        int merges = 0;
        while (merges < order.length && direction * comparedToThreshold.applyAsInt(order[merges]) <= 0) {
            merges++;
        }
        return byCount(forest.vertexCount() - merges);
    }

    /** Adding zero turns -0.0 into 0.0. */
    private static int compare(double weight, double threshold) {
        return Double.compare(weight + 0.0, threshold + 0.0);
    }
}
