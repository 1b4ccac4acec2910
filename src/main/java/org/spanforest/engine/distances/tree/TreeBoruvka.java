package org.spanforest.engine.distances.tree;

import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.merge.CasMerger;
import org.spanforest.engine.boruvka.merge.LockMerger;
import org.spanforest.engine.boruvka.merge.LockTids;
import org.spanforest.engine.boruvka.merge.Merger;
import org.spanforest.engine.boruvka.merge.ParentLinks;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.distances.DistancesProblem;
import org.spanforest.engine.distances.PairList;
import org.spanforest.engine.distances.screen.Screen;
import org.spanforest.engine.distances.tiles.CoreBand;
import org.spanforest.graph.spaces.PointSpace;

/**
 * Borůvka's algorithm on distinct points in a k-d tree. Points are numbered in the tree's order. A first search lists
 * each point's neighbours, and in each round {@link OutwardEdges} then finds every component's best edge.
 *
 * <p>Under mutual reachability the points need not be distinct, and ties fall anyhow. Picks of equal weight may then
 * form a cycle, whose last edge the merger refuses.
 *
 * <p>Where the tiles may be faster, it gives up if a few first searches show that, or if the rounds take too long.
 */
public final class TreeBoruvka {
    /** This covers the links, the locks, the labels and the outward edges, without their lists. */
    private static final int BYTES_PER_POINT = 37;

    /** This covers the two searches of a worker: their walks, batches and pivots. */
    private static final int BYTES_PER_WORKER = 1 << 16;

    private static final int BYTES_PER_WORKER_AND_AXIS = 6 * Double.BYTES;

    private static final int TRIAL_SEARCHES = 32;

    private final DistancesProblem problem;
    private final Plan plan;
    private final RoundLog log;
    private final PairList chosen;
    private final KdTree tree;
    private final int size;
    private final Merger merger;
    private final ComponentLabels labels;
    private final OutwardEdges outward;
    private final SearchBudget budget = new SearchBudget();

    /** Each point's core distance as a raw sum. The worker that has its subtree writes it, in the first search. */
    private final double[] cores;

    // Each worker makes its own on first use.
    private final @Nullable FirstSearch[] firstSearches;
    private final @Nullable PartnerSearch[] partnerSearches;

    private boolean hasNeighbours;

    /** Solves the problem for these points, and adds the forest's edges to {@code chosen}, which is empty. */
    public TreeBoruvka(PointSpace points, DistancesProblem problem, Plan plan, RoundLog log, PairList chosen) {
        this.problem = problem;
        this.plan = plan;
        this.log = log;
        this.chosen = chosen;
        tree = new KdTree(points);
        size = points.size();
        merger = problem.locking()
                ? new LockMerger(new ParentLinks(size), new LockTids(size))
                : new CasMerger(new ParentLinks(size));
        labels = new ComponentLabels(tree);
        outward = new OutwardEdges(labels, listLength(problem.minSamples()));
        cores = new double[problem.minSamples() == 0 ? 0 : size];
        firstSearches = new FirstSearch[plan.workers()];
        partnerSearches = new PartnerSearch[plan.workers()];
    }

    /** Returns the most bytes that the points take. */
    public static long bytes(PointSpace points, int minSamples) {
        long perPoint =
                BYTES_PER_POINT + (long) Integer.BYTES * listLength(minSamples) + (minSamples == 0 ? 0 : Double.BYTES);
        return KdTree.bytes(points) + perPoint * points.size();
    }

    /** Returns the most bytes that each worker takes. */
    public static long bytesPerWorker(int dimensions, int minSamples) {
        return BYTES_PER_WORKER
                + (long) BYTES_PER_WORKER_AND_AXIS * dimensions
                + 2 * Screen.bytes(dimensions)
                + (minSamples == 0 ? 0 : CoreSearch.bytes(dimensions, minSamples));
    }

    /** Returns whether so many points leave the tiles no chance, however they lie. */
    public static boolean isAlwaysFaster(PointSpace points) {
        return points.dimensions() < KdTree.SCREENED_DIMENSIONS
                || points.size() >= Math.scalb(16.0, points.dimensions());
    }

    private static int listLength(int minSamples) {
        return minSamples == 0 ? NeighbourSearch.COUNT : CoreSearch.listLength(minSamples);
    }

    public void plan() {
        if (size > 1) {
            tree.planBuilding(plan);
            boolean needsTrial = !isAlwaysFaster(tree.space) && problem.minSamples() <= CoreBand.MOST_SAMPLES;
            plan.then(needsTrial ? this::planTrial : this::planFirstSearch);
        }
    }

    /** Returns whether the plan, which has run, has found the forest and not given up. */
    public boolean isComplete() {
        return chosen.size() == size - 1;
    }

    /** Returns whether the plan, which has run, has come as far as the core distances. */
    public boolean hasCoreDistances() {
        return hasNeighbours;
    }

    /** Returns the core distances in the input's order. */
    public double[] coreDistances() {
        double[] distances = new double[size];
        for (int point = 0; point < size; point++) {
            distances[tree.numbers[point]] = tree.space.measure().distance(cores[point]);
        }
        return distances;
    }

    /** A few points from all over the tree get their share of the tiles' time, which is twice that for a density. */
    private void planTrial() {
        int searches = Math.min(size, TRIAL_SEARCHES);
        budget.allow(SearchBudget.pairsOfTiles(tree.space) / size * searches * (problem.minSamples() == 0 ? 1 : 2));
        plan.forEach(Step.SCAN, searches, plan.widthFor(tree.points.length), (local, turn) -> {
            int point = (int) ((long) size * turn / searches);
            firstSearch(local).findBatch(tree.leafOf(point, 0), point, point + 1, outward.lists, outward.beyond);
        });
        plan.then(() -> {
            if (!budget.isSpent()) {
                planFirstSearch();
            }
        });
    }

    private void planFirstSearch() {
        budget.allow(Long.MAX_VALUE);
        tree.planSubtrees(plan, Step.SCAN, (local, root) -> {
            merger.reset(tree.from(root), tree.to(root));
            labels.separate(root);
            outward.leaders.clear(tree.from(root), tree.to(root));
            outward.findNeighbours(local, root, firstSearch(local));
        });
        plan.then(() -> {
            hasNeighbours = true;

            planRound();
        });
    }

    /** The rounds that are left get equal shares of the tiles' time. Each leaves about a quarter of the components. */
    private void planRound() {
        if (!isAlwaysFaster(tree.space)) {
            double roundsLeft = Math.max(1, Math.log(size - chosen.size()) / Math.log(4));
            budget.allow((long) (SearchBudget.pairsOfTiles(tree.space) / roundsLeft));
        }
        tree.planSubtrees(plan, Step.SCAN, (local, root) -> outward.offerKnown(root, partnerSearch(local)));
        tree.planSubtrees(plan, Step.SCAN, (local, root) -> outward.searchRest(local, root, partnerSearch(local)));
        plan.then(() -> {
            if (!budget.isSpent()) {
                plan.inBlocks(Step.MERGE, size, this::merge);
                plan.then(this::endRound);
            }
        });
    }

    private void endRound() {
        log.endRound(size, problem.space().size() - chosen.size());
        if (!isComplete()) {
            tree.planSubtrees(plan, Step.CONTRACT, (local, root) -> {
                outward.leaders.clear(tree.from(root), tree.to(root));
                labels.update(root, merger.parents());
            });
            plan.onWorkers(Step.CONTRACT, 1, local -> labels.updateTrunk());
            planRound();
        }
    }

    /** An edge that is put off is found again in the next round. */
    private void merge(WorkerLocal local, int from, int to) {
        int joined = 0;
        for (int component = from; component < to; component++) {
            int point = outward.leaders.of(component);
            if (point != ComponentLeaders.NONE
                    && merger.union(local.worker, component, labels.ofPoints[outward.partners[point]]) >= 0) {
                local.first[joined] = tree.numbers[point];
                local.second[joined++] = tree.numbers[outward.partners[point]];
            }
        }
        chosen.addAll(local.first, local.second, joined);
    }

    private FirstSearch firstSearch(WorkerLocal local) {
        FirstSearch search = firstSearches[local.worker];
        if (search == null) {
            search = problem.minSamples() == 0
                    ? new NeighbourSearch(labels, local, budget)
                    : new CoreSearch(labels, local, budget, problem.minSamples(), cores);
            firstSearches[local.worker] = search;
        }
        return search;
    }

    private PartnerSearch partnerSearch(WorkerLocal local) {
        PartnerSearch search = partnerSearches[local.worker];
        if (search == null) {
            search = problem.minSamples() == 0
                    ? new PartnerSearch(labels, local, budget)
                    : new ReachabilitySearch(labels, local, budget, cores, listLength(problem.minSamples()));
            partnerSearches[local.worker] = search;
        }
        return search;
    }
}
