package org.spanforest.engine.boruvka.filtered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.Algorithm;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.boruvka.state.ChosenEdges;
import org.spanforest.engine.boruvka.state.EdgeChunk;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.SolveContext;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.WeightOrder;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.ModelChecker;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Runtimes;

/** The parts of a scan that have several forms, each of which must do what the others do. */
class ScanTest {
    private static final WeightOrder ORDER = new WeightOrder(true, false);

    @Test
    void everyWayToListTheEdgesWithinAThresholdCutsTiesAtItsBlock() {
        long[] weights = {5, 3, 4, 4, 9, 4, 1, 4};
        Threshold threshold = new Threshold(ORDER.upTo(4), ORDER.upTo(3), 2);
        for (int from : new int[] {0, 2, 3}) {
            int[] expected = IntStream.range(from, 7)
                    .filter(edge -> weights[edge] <= (from <= 2 ? 4 : 3))
                    .toArray();
            int[] listed = new int[8];
            assertThat(Arrays.copyOf(listed, threshold.listWithin(weights, from, 7, listed)))
                    .isEqualTo(expected);
            Arrays.fill(listed, 0);
            assertThat(Arrays.copyOf(listed, threshold.listFewWithin(weights, from, 7, listed)))
                    .isEqualTo(expected);
            Arrays.setAll(listed, index -> from + index);
            assertThat(Arrays.copyOf(listed, threshold.keepWithin(weights, from, listed, 7 - from)))
                    .isEqualTo(expected);
        }
    }

    /** Vertices 3 and 4, and 40 and 41, lie apart from the rest, which is one giant component. */
    @ParameterizedTest
    @CsvSource({"99, 0, false", "99, 10, false", "0, 10, true"})
    void everyWayToListTheCrossingEdgesFindsThemAll(int cached, int crossingInSample, boolean byGiant) {
        SolveContext context =
                context(Graphs.of(Graphs.Shape.PATH, Graphs.Weights.EQUAL, 70, 69, 1), new Grain(16, 1, 2, cached, 2));
        Arrays.setAll(context.components(), vertex -> vertex == 3 || vertex == 4 ? 0 : vertex / 2 == 20 ? 1 : 2);
        CrossingEdges crossings =
                new CrossingEdges(context, IntStream.range(0, 69).toArray(), crossingInSample);
        crossings.planMarking(context.plan());
        OneThread.runPhases(context.plan()::next, 1);
        int[] listed = new int[69];
        assertThat(Arrays.copyOf(listed, crossings.list(2, 41, listed)))
                .isEqualTo(byGiant ? new int[] {2, 3, 4, 39, 40} : new int[] {2, 4, 39});
    }

    @Test
    void secondScannerWritesOnlyItsOwnTable() {
        TwoOffers offers = new TwoOffers(2);
        offers.offer(0);
        offers.offer(1);
        assertThat(offers.leastOfVertex0()).isZero();
        offers.candidates.reduce(0, 3);
        assertThat(offers.leastOfVertex0()).isOne();
    }

    /** Three scanners have no room for private tables, so they lower the keys of one by CAS. */
    @Test
    @Tag("slow")
    void sharedTableKeepsTheLeastKeyInEveryInterleaving() {
        ModelChecker.race(() -> new TwoOffers(3), TwoOffers::offer, offers -> offers.leastOfVertex0() == 1);
    }

    private static SolveContext context(Graph graph, Grain grain) {
        GraphProblem problem =
                new GraphProblem(GRAPH_ACCESS.columns(graph), Objective.MINIMUM, Algorithm.FILTERED, false, 3, grain);
        Workspace workspace = new Workspace();
        workspace.shortfall(problem).forEach(Runnable::run);
        Plan plan = new Plan(3, grain);
        return new SolveContext(
                problem,
                workspace,
                plan,
                new RoundLog(plan, graph.vertexCount(), round -> {}),
                new ChosenEdges(workspace.chosen),
                new int[graph.vertexCount()]);
    }

    /** Each of two workers offers one edge to vertex 0. The second worker's is the lighter. */
    private static final class TwoOffers {
        final CandidateTables candidates;
        private final EdgeKeys keys;
        private final List<WorkerLocal> locals = new ArrayList<>();

        TwoOffers(int scanners) {
            SolveContext context =
                    context(Graph.builder().addEdge(0, 1, 9).addEdge(0, 2, 8).build(), Runtimes.FINE);
            keys = new EdgeKeys(context.graph(), ORDER, 3, new long[] {8, 9}, 2);
            candidates = new CandidateTables(context, keys);
            candidates.planFor(3, 2, scanners);
            context.plan().onWorkers(Step.SCAN, 2, locals::add);
            ModelChecker.runPhases(context.plan(), 2);
        }

        void offer(int worker) {
            EdgeChunk chunk = new EdgeChunk();
            chunk.reserve(1, 1);
            chunk.keys[chunk.size++] = keys.of(9 - worker, worker, 0, 1 + worker);
            candidates.offer(locals.get(worker), chunk);
        }

        int leastOfVertex0() {
            return keys.position(candidates.get(0));
        }
    }
}
