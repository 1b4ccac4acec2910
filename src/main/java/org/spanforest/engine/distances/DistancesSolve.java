package org.spanforest.engine.distances;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.result.TotalWeight;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.distances.tiles.CoreBand;
import org.spanforest.engine.distances.tiles.CoreRows;
import org.spanforest.engine.distances.tiles.TileFold;
import org.spanforest.engine.distances.tree.TreeBoruvka;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Round;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.columns.ForestParts;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.ReachabilitySpace;
import org.spanforest.graph.spaces.Space;

/** One attempt at all pairs of some items. Points first lose their duplicates, which are attached again at the end. */
public final class DistancesSolve implements Computation<Forest> {
    private final DistancesProblem problem;
    private final Workspace workspace;
    private final Plan plan;
    private final RoundLog log;
    private final Runnable onClose;
    private @Nullable ForestParts parts;

    /** {@code onClose} is called when the workspace is free again. */
    public DistancesSolve(
            DistancesProblem problem,
            Workspace workspace,
            Consumer<Round> progress,
            IntConsumer percent,
            Runnable onClose) {
        this.problem = problem;
        this.workspace = workspace;
        this.onClose = onClose;
        plan = new Plan(problem.workers(), problem.grain());
        log = new RoundLog(plan, problem.space().size(), progress);
        log.subscribe(percent);
        log.start();
        Space space = problem.space();
        if (space.size() > 1 && problem.minSamples() > 0) {
            // Duplicates stay, since each counts towards a core distance.
            if (space instanceof PointSpace points && problem.allowsTree()) {
                plan.compute(Step.OTHER, () -> new PairList(points.size()), chosen -> searchDensity(points, chosen));
            } else {
                findCoresInTiles();
            }
        } else if (space.size() > 1 && space instanceof PointSpace points) {
            plan.compute(Step.OTHER, () -> new DuplicatePoints(points, plan), this::solvePoints);
        } else {
            foldTiles(space, this::assemble);
        }
    }

    @Override
    public @Nullable Phase next() {
        return plan.next();
    }

    @Override
    public Forest result(int dispatches) {
        return GRAPH_ACCESS.forest(requireNonNull(parts), problem.objective(), log.rounds(), dispatches);
    }

    @Override
    public void close() {
        onClose.run();
    }

    private void solvePoints(DuplicatePoints duplicates) {
        duplicates.plan();
        plan.compute(Step.OTHER, () -> new PairList(problem.space().size()), chosen -> {
            solveDistinct(duplicates.distinct(), chosen);
            plan.onWorkers(Step.OTHER, 1, local -> duplicates.attach(chosen, problem.maximum()));
            plan.then(() -> log.endRound(0, 1));
            assemble(chosen, problem.space());
        });
    }

    private void solveDistinct(PointSpace points, PairList chosen) {
        if (problem.allowsTree()) {
            searchTree(points, chosen, tree -> {
                if (!tree.isComplete()) {
                    foldInto(chosen, points);
                }
            });
        } else {
            foldInto(chosen, points);
        }
    }

    private void foldInto(PairList chosen, PointSpace points) {
        foldTiles(points, fold -> plan.onWorkers(Step.OTHER, 1, local -> chosen.replaceAll(fold.edges())));
    }

    private void searchDensity(PointSpace points, PairList chosen) {
        searchTree(points, chosen, tree -> {
            if (tree.isComplete()) {
                plan.compute(Step.OTHER, tree::coreDistances, cores -> assemble(chosen, reachability(cores)));
            } else if (tree.hasCoreDistances()) {
                plan.compute(Step.OTHER, tree::coreDistances, this::foldDensity);
            } else {
                findCoresInTiles();
            }
        });
    }

    private void findCoresInTiles() {
        Space space = problem.space();
        int samples = problem.minSamples();
        if (samples <= CoreBand.MOST_SAMPLES) {
            plan.compute(
                    Step.SCAN, () -> new CoreBand(space, samples, plan, log), band -> band.plan(this::foldDensity));
        } else {
            plan.compute(
                    Step.SCAN, () -> new CoreRows(space, samples, plan, log), rows -> rows.plan(this::foldDensity));
        }
    }

    private void foldDensity(double[] cores) {
        foldTiles(reachability(cores), this::assemble);
    }

    private Space reachability(double[] cores) {
        return new ReachabilitySpace(problem.space(), cores);
    }

    private void searchTree(PointSpace points, PairList chosen, Consumer<TreeBoruvka> then) {
        plan.compute(Step.SCAN, () -> new TreeBoruvka(points, problem, plan, log, chosen), tree -> {
            tree.plan();
            plan.then(() -> then.accept(tree));
        });
    }

    private void foldTiles(Space space, Consumer<TileFold> then) {
        plan.compute(Step.SCAN, () -> new TileFold(space, problem, workspace, plan, log), fold -> {
            fold.plan();
            plan.then(() -> then.accept(fold));
        });
    }

    private void assemble(TileFold fold) {
        assemble(fold.edges(), fold.components());
    }

    /** The pairs span the items. */
    private void assemble(PairList chosen, Space space) {
        chosen.planColumns(plan, space, problem.maximum(), this::assembleConnected);
    }

    private void assembleConnected(EdgeColumns edges) {
        plan.compute(Step.OTHER, () -> new int[edges.vertexCount()], components -> assemble(edges, components));
    }

    /** The edges are the forest's, in row order. */
    private void assemble(EdgeColumns edges, int[] components) {
        int size = edges.edgeCount();
        long pairs = Space.pairs(edges.vertexCount());
        plan.compute(
                Step.OTHER,
                () -> new ForestParts(edges, size, new int[size], new long[size], pairs, components, 0),
                unfilled -> fill(unfilled, pairs));
    }

    private void fill(ForestParts unfilled, long pairs) {
        EdgeColumns edges = unfilled.columns();
        int size = unfilled.size();
        long[] positions = requireNonNull(unfilled.positions());
        plan.inBlocks(Step.OTHER, size, (local, from, to) -> {
            for (int edge = from; edge < to; edge++) {
                unfilled.edges()[edge] = edge;
                positions[edge] = Space.position(edges.vertexCount(), edges.sources()[edge], edges.targets()[edge]);
            }
        });
        TotalWeight total = new TotalWeight(edges, unfilled.edges(), size);
        total.plan(plan);
        plan.then(() -> parts =
                new ForestParts(edges, size, unfilled.edges(), positions, pairs, unfilled.components(), total.sum()));
    }
}
