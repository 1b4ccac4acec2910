package org.spanforest.engine.boruvka.filtered;

import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.state.SolveContext;

/**
 * Borůvka's algorithm on the lightest edges first, in stages.
 *
 * <p>A stage takes the edges that still cross between components, up to a sampled threshold, and runs rounds until
 * none of them is left. What it takes is a prefix of the (weight, position) order, so Kruskal's argument makes every
 * edge that it chooses an edge of the forest. After the first stage most heavy edges lie inside a component, and one
 * pass discards them. The work is O(m log n) at worst, and about linear in m when weights are independent of the
 * graph's shape.
 */
public final class FilteredBoruvka {
    private final SolveContext context;
    private final Plan plan;
    private final Stage stage;
    private final LiveEdges live;
    private final CandidateTables candidates;
    private final ComponentLevels levels;
    private final Hooking hooking;

    public static void plan(SolveContext context) {
        if (context.graph().edgeCount() > 0) {
            planStage(context, 0);
        } else {
            new ComponentLevels(context).planSingletons();
        }
    }

    private static void planStage(SolveContext context, int number) {
        context.plan()
                .compute(
                        Step.SCAN,
                        () -> EdgeSample.chooseStage(context, number),
                        stage -> new FilteredBoruvka(context, stage).firstRound());
    }

    private FilteredBoruvka(SolveContext context, Stage stage) {
        this.context = context;
        this.stage = stage;
        plan = context.plan();
        live = new LiveEdges(context);
        candidates = new CandidateTables(context, stage.keys());
        levels = new ComponentLevels(context);
        hooking = new Hooking(context, stage.keys(), candidates, levels);
    }

    private void firstRound() {
        stage.prepare(plan);
        int scanners = candidates.planFor(
                levels.size(),
                stage.expectedEdges(),
                plan.widthFor(context.graph().edgeCount()));
        plan.forEach(Step.SCAN, live.chunkCount(), scanners, (local, index) -> {
            stage.admit(local, live.chunk(index), live.start(index), live.end(index));
            candidates.offer(local, live.chunk(index));
        });
        merge();
    }

    /** Contracting a chunk just before it is scanned saves a phase, and a trip through memory. */
    private void laterRound(long edges, int contractedLevel) {
        int scanners = candidates.planFor(levels.size(), edges, plan.widthFor(edges));
        plan.forEach(Step.SCAN, live.chunkCount(), scanners, (local, index) -> {
            LiveEdges.contract(
                    local,
                    live.chunk(index),
                    levels.labels(),
                    contractedLevel,
                    stage.keys().endMask());
            local.charge(Step.CONTRACT);
            candidates.offer(local, live.chunk(index));
            local.charge(Step.SCAN);
        });
        merge();
    }

    private void merge() {
        plan.inBlocks(Step.SCAN, levels.size(), hooking::pick);
        plan.inBlocks(Step.MERGE, levels.size(), hooking::link);
        plan.then(this::finishLinking);
        plan.inBlocks(Step.CONTRACT, levels.size(), hooking::label);
        plan.then(this::endRound);
    }

    private void finishLinking() {
        if (hooking.takeDeferred()) {
            plan.inBlocks(Step.MERGE, levels.size(), hooking::linkDeferred);
            plan.then(this::finishLinking);
        }
    }

    private void endRound() {
        long edges = live.size();
        context.log().endRound(edges, context.componentsLeft());
        int level = levels.offset();
        if (context.componentsLeft() == 1) {
            return;
        }
        if (levels.ascend()) {
            laterRound(edges, level);
            return;
        }
        levels.planUnwinding(stage.number() == 0);
        if (!stage.isLast()) {
            planStage(context, stage.number() + 1);
        }
    }
}
