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
import org.spanforest.engine.distances.tiles.TileFold;
import org.spanforest.engine.distances.tree.TreeBoruvka;
import org.spanforest.engine.distances.tree.TreeTrial;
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
        if (problem.minSamples() > 0 && problem.space().size() > 1) {
            solveReachability();
        } else if (problem.space() instanceof PointSpace points && points.size() > 1) {
            plan.compute(Step.OTHER, () -> new DuplicatePoints(points, plan), duplicates -> {
                duplicates.plan();
                plan.then(() -> solveDistinct(points, duplicates));
            });
        } else {
            foldTiles(problem.space(), fold -> assemble(fold.edges(), fold.components()));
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

    private void solveDistinct(PointSpace points, DuplicatePoints duplicates) {
        PointSpace distinct = duplicates.distinct();
        Consumer<PairList> finish = chosen -> {
            plan.onWorkers(Step.OTHER, 1, local -> duplicates.attach(chosen, problem.maximum()));
            plan.then(() -> log.endRound(0, 1));
            assemble(chosen, points);
        };
        plan.compute(
                Step.OTHER,
                () -> new PairList(points.size()),
                chosen -> chooseMethod(distinct, byTree -> {
                    if (byTree) {
                        plan.compute(
                                Step.SCAN,
                                () -> new TreeBoruvka(distinct, 0, problem.locking(), plan, log, chosen),
                                TreeBoruvka::plan);
                    } else {
                        foldTiles(
                                distinct,
                                fold -> plan.onWorkers(
                                        Step.OTHER,
                                        1,
                                        local -> chosen.addAll(
                                                fold.edges().sources(),
                                                fold.edges().targets(),
                                                fold.edges().edgeCount())));
                    }
                    plan.then(() -> finish.accept(chosen));
                }));
    }

    /** Duplicates stay, since each counts towards a core distance. */
    private void solveReachability() {
        Space space = problem.space();
        chooseMethod(space, byTree -> {
            if (byTree) {
                plan.compute(
                        Step.OTHER,
                        () -> new PairList(space.size()),
                        chosen -> reachByTree((PointSpace) space, chosen));
            } else {
                plan.compute(
                        Step.SCAN,
                        () -> new CoreBand(space, problem.minSamples(), plan, log),
                        band -> band.plan(cores -> foldTiles(
                                new ReachabilitySpace(space, cores),
                                fold -> assemble(fold.edges(), fold.components()))));
            }
        });
    }

    private void reachByTree(PointSpace points, PairList chosen) {
        plan.compute(
                Step.SCAN,
                () -> new TreeBoruvka(points, problem.minSamples(), problem.locking(), plan, log, chosen),
                tree -> {
                    tree.plan();
                    plan.compute(
                            Step.OTHER,
                            tree::coreDistances,
                            cores -> assemble(chosen, new ReachabilitySpace(points, cores)));
                });
    }

    /** The pairs span the items. */
    private void assemble(PairList chosen, Space space) {
        chosen.planColumns(
                plan,
                space,
                problem.maximum(),
                edges -> plan.compute(
                        Step.OTHER, () -> new int[space.size()], components -> assemble(edges, components)));
    }

    private void chooseMethod(Space space, Consumer<Boolean> byTree) {
        if (space instanceof PointSpace points && problem.allowsTree() && !problem.usesTree()) {
            plan.compute(Step.SCAN, () -> new TreeTrial(points), trial -> trial.plan(plan, byTree));
        } else {
            byTree.accept(problem.usesTree());
        }
    }

    private void foldTiles(Space space, Consumer<TileFold> then) {
        plan.compute(Step.SCAN, () -> new TileFold(space, problem, workspace, plan, log), fold -> {
            fold.plan();
            plan.then(() -> then.accept(fold));
        });
    }

    /** The edges are the forest's, in row order. */
    private void assemble(EdgeColumns edges, int[] components) {
        int size = edges.edgeCount();
        int items = edges.vertexCount();
        plan.compute(
                Step.OTHER,
                () -> new ForestParts(edges, size, new int[size], new long[size], Space.pairs(items), components, 0),
                unfilled -> {
                    long[] positions = requireNonNull(unfilled.positions());
                    plan.inBlocks(Step.OTHER, size, (local, from, to) -> {
                        for (int edge = from; edge < to; edge++) {
                            unfilled.edges()[edge] = edge;
                            positions[edge] = Space.position(items, edges.sources()[edge], edges.targets()[edge]);
                        }
                    });
                    TotalWeight total = new TotalWeight(edges, unfilled.edges(), size);
                    total.plan(plan);
                    plan.then(() -> parts = new ForestParts(
                            edges, size, unfilled.edges(), positions, Space.pairs(items), components, total.sum()));
                });
    }
}
