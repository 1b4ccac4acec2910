package org.spanforest.engine.distances.tiles;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Arrays;
import org.spanforest.Algorithm;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.distances.DistancesProblem;
import org.spanforest.engine.distances.screen.FloatBlock;
import org.spanforest.engine.distances.screen.LeastValues;
import org.spanforest.engine.distances.screen.Screen;
import org.spanforest.graph.columns.EdgeBuffer;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.ReachabilitySpace;
import org.spanforest.graph.spaces.Space;

/**
 * Weighs every pair once, a band of rows at a time, and keeps those that could improve the forest so far. When a few
 * for each item have gathered, the graph engine folds them into that forest. It gets them in row order, so ties fall as
 * they would in one solve. O(n²) time and O(n) memory.
 */
public final class TileFold {
    private static final int PENDING_PER_ITEM = 3;
    private static final int EDGES_PER_ITEM = 2 + PENDING_PER_ITEM;

    /**
     * This covers the band, the buffer with its sorted copies and the engine's, the engine's tables, and the
     * bottlenecks.
     */
    private static final int BYTES_PER_ITEM = 12 * Tiles.HEIGHT + 61 * EDGES_PER_ITEM + 200;

    private final DistancesProblem problem;
    private final Workspace workspace;
    private final Plan plan;
    private final RoundLog log;
    private final ForestBand band;
    private final int items;

    // The forest so far, and then the pending pairs. One worker writes these, between bands.
    private final EdgeBuffer buffer;
    private int[] components = {};
    private int folded;

    /** How many pairs the folds have been given in all. */
    private long foldedPairs;

    private Tiles tiles;

    public TileFold(Space space, DistancesProblem problem, Workspace workspace, Plan plan, RoundLog log) {
        this.problem = problem;
        this.workspace = workspace;
        this.plan = plan;
        this.log = log;
        tiles = Tiles.of(
                space instanceof ReachabilitySpace reachability ? reachability.distances() : space,
                problem.maximum(),
                plan.workers());
        items = space.size();
        buffer = new EdgeBuffer(
                (int) Math.min(EdgeColumns.MAX_EDGES, Math.min(Space.pairs(items), (long) EDGES_PER_ITEM * items)));
        if (!space.isExact()) {
            buffer.convertToDoubles();
        }
        band = new ForestBand(space, tiles.order, problem.maximum() ? -1 : 1, buffer.columns(items));
    }

    /** Returns the most bytes that the items take, in the fold or in the pass for their core distances. */
    public static long bytes(Space space) {
        long copies = 0;
        if (space instanceof PointSpace points) {
            // The most that any tiles keep of the points is their doubles, which take twice the room of floats.
            copies =
                    2 * FloatBlock.bytes(Plan.divideUp(points.size(), Tiles.WIDTH), points.size(), points.dimensions());
        }
        return (long) BYTES_PER_ITEM * space.size() + copies;
    }

    /** Returns the most bytes that each worker takes. */
    public static long bytesPerWorker(Space space, int minSamples) {
        int dimensions = space instanceof PointSpace points ? points.dimensions() : 1;
        return ScreenedTiles.tallest(dimensions) * Screen.bytes(dimensions) + LeastValues.bytes(minSamples);
    }

    /** Returns a weight as the columns store it. */
    public static long stored(double weight, Space space) {
        return space.isExact() ? (long) weight : Double.doubleToRawLongBits(weight);
    }

    public void plan() {
        tiles.prepare(plan);
        plan.onWorkers(Step.SCAN, 1, local -> tiles.adopt(band));
        planBand(0);
    }

    /** Returns the forest, in row order and in arrays of its own size. */
    public EdgeColumns edges() {
        EdgeColumns all = buffer.columns(items);
        return new EdgeColumns(
                items,
                folded,
                Arrays.copyOf(all.sources(), folded),
                Arrays.copyOf(all.targets(), folded),
                Arrays.copyOf(all.weights(), folded),
                all.exact());
    }

    public int[] components() {
        return components;
    }

    private void planBand(int top) {
        Tiles better = tiles.orFasterTiles(top);
        if (better != tiles) {
            tiles = better;
            tiles.prepare(plan);
        }
        // With no forest yet every pair is kept, so the first bands are thin.
        int bottom = top + Math.min(items - top, Math.min(Tiles.HEIGHT, PENDING_PER_ITEM + 1 + top));
        tiles.planRows(plan, band, top, bottom);
        planDraining(top, bottom);
    }

    private void planDraining(int top, int bottom) {
        plan.compute(Step.CONTRACT, () -> drain(top, bottom), next -> {
            if (next == items || isFull()) {
                plan.compute(Step.CONTRACT, this::inRowOrder, pairs -> planFold(pairs, next == items));
            }
            long whole = Space.pairs(items) * (problem.minSamples() > 0 ? 2 : 1);
            log.advance(whole - Space.pairs(items - next), whole);
            if (next < items) {
                plan.then(next < bottom ? () -> planDraining(next, bottom) : () -> planBand(bottom));
            }
        });
    }

    /** Returns the first row that has to wait for a fold, or else {@code bottom}. */
    private int drain(int top, int bottom) {
        int row = top;
        while (row < bottom && !isFull()) {
            band.drainTo(buffer, row++);
        }
        return row;
    }

    private boolean isFull() {
        return buffer.size() - folded > (long) PENDING_PER_ITEM * items;
    }

    private EdgeColumns inRowOrder() {
        EdgeColumns pairs = buffer.columns(items);
        EdgeColumns byTarget = sorted(pairs, pairs.targets());
        return sorted(byTarget, byTarget.sources());
    }

    /** This counting sort keeps the order of pairs that have the same end. */
    private static EdgeColumns sorted(EdgeColumns pairs, int[] ends) {
        int count = pairs.edgeCount();
        int[] cursors = new int[pairs.vertexCount() + 1];
        for (int pair = 0; pair < count; pair++) {
            cursors[ends[pair] + 1]++;
        }
        for (int item = 1; item < cursors.length; item++) {
            cursors[item] += cursors[item - 1];
        }
        int[] sources = new int[count];
        int[] targets = new int[count];
        long[] weights = new long[count];
        for (int pair = 0; pair < count; pair++) {
            int place = cursors[ends[pair]]++;
            sources[place] = pairs.sources()[pair];
            targets[place] = pairs.targets()[pair];
            weights[place] = pairs.weights()[pair];
        }
        return new EdgeColumns(pairs.vertexCount(), count, sources, targets, weights, pairs.exact());
    }

    private void planFold(EdgeColumns pairs, boolean last) {
        GraphProblem batch = new GraphProblem(
                pairs, problem.objective(), Algorithm.FILTERED, problem.locking(), problem.workers(), problem.grain());
        plan.include(
                new GraphSolve(batch, workspace, round -> {}),
                forest -> plan.onWorkers(Step.CONTRACT, 1, local -> keep(pairs, GRAPH_ACCESS.parts(forest), last)));
        foldedPairs += pairs.edgeCount();
        if (last) {
            // Until now any edge could have been replaced, so all folds are one round.
            plan.then(() -> log.endRound(foldedPairs, problem.space().size() - folded));
        }
    }

    private void keep(EdgeColumns pairs, ForestParts forest, boolean last) {
        buffer.keep(forest.edges(), 0);
        for (int index = 0; index < forest.size(); index++) {
            int pair = forest.edges()[index];
            buffer.add(pairs.sources()[pair], pairs.targets()[pair], pairs.weights()[pair], pairs.exact());
        }
        folded = forest.size();
        components = forest.components();
        if (!last) {
            band.adopt(buffer.columns(items));
            tiles.adopt(band);
        }
    }
}
