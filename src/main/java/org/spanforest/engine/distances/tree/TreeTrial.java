package org.spanforest.engine.distances.tree;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.distances.PairList;
import org.spanforest.engine.distances.tiles.ScreenedTiles;
import org.spanforest.engine.distances.tiles.Tiles;
import org.spanforest.graph.spaces.PointSpace;

/**
 * Finds out whether a tree beats the tiles, by searching a tree of some of the points. That depends on how many
 * dimensions the points really fill, which their columns do not tell. Only the time depends on the answer.
 */
public final class TreeTrial {
    private static final int ONE_IN = 16;
    private static final int LEAST_SAMPLE = 256;
    private static final int SEARCHES = 64;

    private final PointSpace points;
    private final PointSpace sample;
    private final KdTree tree;

    public TreeTrial(PointSpace points) {
        this.points = points;
        int size = Math.min(points.size(), Math.max(LEAST_SAMPLE, points.size() / ONE_IN));
        int dimensions = points.dimensions();
        int[] order = Tiles.scattered(points.size());
        double[] coordinates = new double[size * dimensions];
        for (int taken = 0; taken < size; taken++) {
            System.arraycopy(
                    points.coordinates(), order[taken] * dimensions, coordinates, taken * dimensions, dimensions);
        }
        sample = new PointSpace(coordinates, dimensions, points.measure());
        tree = new KdTree(sample);
    }

    /** Plans the trial, and then decides with whether the tree won. */
    public void plan(Plan plan, Consumer<Boolean> decision) {
        tree.planBuilding(plan);
        plan.compute(Step.SCAN, this::scannedPerSearch, scanned -> {
            if (beatsTiles(scanned)) {
                // Clusters can have near neighbours, and yet lie in many dimensions. The rounds show that.
                planRounds(plan, inRounds -> decision.accept(beatsTiles(scanned + inRounds)));
            } else {
                decision.accept(false);
            }
        });
    }

    /** Decides with how many points the rounds looked at for each one. */
    private void planRounds(Plan plan, DoubleConsumer decision) {
        RoundLog unheard = new RoundLog(plan, sample.size(), round -> {});
        plan.compute(
                Step.SCAN,
                () -> new TreeBoruvka(sample, 0, false, plan, unheard, new PairList(sample.size())),
                rounds -> {
                    rounds.plan();
                    plan.then(() -> decision.accept(rounds.scanned.doubleValue() / sample.size()));
                });
    }

    /** The factors are nanoseconds, which {@code bench/run points --crossover} checks. */
    private boolean beatsTiles(double scannedInSample) {
        // A search that scans all of a sample grows with the points, and one that scans little of it hardly does.
        double scanned =
                scannedInSample * Math.pow((double) points.size() / sample.size(), scannedInSample / sample.size());
        int dimensions = points.dimensions();
        double perAxis = ScreenedTiles.serves(points.measure()) ? 0.09 : 0.25;
        return scanned * (6 + 1.5 * dimensions) < points.size() / 2.0 * (1.5 + perAxis * dimensions);
    }

    private double scannedPerSearch() {
        NeighbourSearch search = new NeighbourSearch(tree, points.measure(), new int[tree.capacity()]);
        int[] lists = new int[NeighbourSearch.COUNT * tree.numbers.length];
        for (int turn = 0; turn < SEARCHES; turn++) {
            int point = (int) ((long) tree.numbers.length * turn / SEARCHES);
            search.find(point, tree.leafOf(point), lists);
        }
        return (double) search.scanned / SEARCHES;
    }
}
