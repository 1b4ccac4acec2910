package org.spanforest.engine.boruvka.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.Algorithm;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.merge.CasMerger;
import org.spanforest.engine.boruvka.merge.LockMerger;
import org.spanforest.engine.boruvka.merge.LockTids;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Runtimes;

class WorkspaceTest {
    private static final Graph GRAPH = Graphs.random(100, 640, 1);

    private final Workspace workspace = new Workspace();

    /** One thread never meets a held lock, so here one in three is said to be held. */
    @ParameterizedTest
    @EnumSource(names = {"FILTERED", "OWNER_SCAN"})
    void linksThatArePutOffAreMadeLater(Algorithm algorithm) {
        Random random = new Random(1);
        AtomicInteger refusals = new AtomicInteger();
        for (int seed = 0; seed < 10; seed++) {
            Graph graph = Graphs.of(Graphs.Shape.values()[seed % 4], Graphs.Weights.FEW, 100, 150, seed);
            GraphProblem problem = problem(graph, algorithm, true);
            workspace.shortfall(problem).forEach(Runnable::run);
            workspace.locks = new LockTids(new UnsafeBuffer(new byte[100 * Integer.BYTES]) {
                @Override
                public boolean compareAndSetInt(int index, int expected, int update) {
                    boolean held = random.nextInt(3) == 0;
                    refusals.addAndGet(held ? 1 : 0);
                    return !held && super.compareAndSetInt(index, expected, update);
                }
            });
            Oracle.assertIsForestOf(OneThread.run(new GraphSolve(problem, workspace, round -> {}), seed), graph);
        }
        assertThat(refusals).hasValueGreaterThan(100);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void footprintIsWhatASolveCanHold(Algorithm algorithm) {
        GraphProblem problem = problem(GRAPH, algorithm, true);
        OneThread.run(new GraphSolve(problem, workspace, round -> {}), 1);
        Footprint footprint = problem.footprint();
        assertThat(footprint.vertices())
                .isEqualTo(8L * workspace.minima.length
                        + 4L * (workspace.labels.length + workspace.chosen.length)
                        + 4L * (workspace.parents.capacity() + workspace.locks.capacity()));
        assertThat(workspace.minima).hasSize(algorithm == Algorithm.FILTERED ? 200 : 0);
        assertThat(footprint.edges())
                .isEqualTo(20 + (algorithm == Algorithm.FILTERED ? 12 * 640 : workspace.covered.length));
        assertThat(footprint.workers()).isEqualTo(WorkerLocal.BYTES * (algorithm.isParallel() ? 3 : 1));
        assertThat(footprint.result()).isEqualTo(4 * (100 + 100));
        assertThat(footprint.total())
                .isEqualTo(footprint.vertices() + footprint.edges() + footprint.workers() + footprint.result());
        assertThat(workspace.liveChunks(40)).allMatch(chunk -> chunk.keys.length <= Runtimes.FINE.chunk());
        assertThat(problem.graphBytes()).isEqualTo(16 * 640);
    }

    @Test
    void buffersServeAgainUntilTheyAreReleasedOrOutgrown() {
        GraphProblem problem = problem(GRAPH, Algorithm.OWNER_SCAN, true);
        workspace.shortfall(problem).forEach(Runnable::run);
        EdgeChunk chunk = workspace.liveChunks(1).get(0);
        assertThat(workspace.shortfall(problem)).isEmpty();
        assertThat(workspace.liveChunks(2)).hasSize(2).startsWith(chunk);

        workspace.shortfall(problem(Graphs.random(101, 1, 1), Algorithm.FILTERED, false));
        assertThat(workspace.covered).isEmpty();
        assertThat(workspace.liveChunks(1)).doesNotContain(chunk);
    }

    @Test
    void smallAndLargeJobsKeepTheirOwnWorkspaces() {
        Workspaces idle = new Workspaces(Duration.ofNanos(100));
        idle.giveBack(workspace, new Job.Size(1, 1, false), 0);
        Workspace small = idle.take(true);
        assertThat(small).isNotNull().isNotSameAs(workspace);
        idle.giveBack(small, new Job.Size(1, 1, true), 0);
        assertThat(List.of(idle.take(false), idle.take(true))).containsExactly(workspace, small);

        idle.giveBack(workspace, new Job.Size(1, 1, false), 0);
        idle.giveBack(small, new Job.Size(1, 1, true), 0);
        idle.release();
        assertThat(List.of(idle.take(false), idle.take(true))).doesNotContain(workspace, small);
    }

    @Test
    void jobWantsAllWorkersFromTwoSharesOn() {
        Grain grain = new Grain(16, 4, 10, 16, 32);
        IntFunction<EdgeColumns> ofSize = size -> GRAPH_ACCESS.columns(Graphs.random(5, size - 5, 1));
        assertThat(Stream.of(
                        new GraphProblem(ofSize.apply(19), Objective.MINIMUM, Algorithm.FILTERED, false, 3, grain),
                        new GraphProblem(ofSize.apply(20), Objective.MINIMUM, Algorithm.FILTERED, false, 3, grain),
                        new GraphProblem(ofSize.apply(19), Objective.MINIMUM, Algorithm.OWNER_SCAN, false, 3, grain),
                        new GraphProblem(ofSize.apply(20), Objective.MINIMUM, Algorithm.SEQUENTIAL, false, 3, grain)))
                .map(GraphProblem::width)
                .containsExactly(1, 3, 3, 1);
    }

    @Test
    void mergeIsTheOneThatWasAskedFor() {
        assertThat(workspace.merger(problem(GRAPH, Algorithm.FILTERED, false))).isInstanceOf(CasMerger.class);
        assertThat(workspace.merger(problem(GRAPH, Algorithm.FILTERED, true))).isInstanceOf(LockMerger.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"OWNER_SCAN", "SEQUENTIAL_COVERED"})
    void chosenEdgesAndLoopsEndCovered(Algorithm algorithm) {
        Graph graph = Graph.builder()
                .addEdge(0, 1, 2)
                .addEdge(1, 1, 1)
                .addEdge(0, 1, 3)
                .build();
        OneThread.run(new GraphSolve(problem(graph, algorithm, false), workspace, round -> {}), 1);
        assertThat(workspace.covered).containsExactly(1, 1, 0);
    }

    @Test
    void workspaceIsKeptOnlyByJobsThatNeedHalfOfIt() {
        Workspaces idle = new Workspaces(Duration.ofNanos(100));
        idle.giveBack(workspace, new Job.Size(1, 1000, false), 0);
        idle.giveBack(idle.take(false), new Job.Size(1, 500, false), 90);
        idle.giveBack(idle.take(false), new Job.Size(1, 499, false), 180);
        idle.giveBack(idle.take(true), new Job.Size(1, 5, true), 185);
        assertThat(idle.releaseUnused(189)).isOne();
        assertThat(idle.take(false)).isSameAs(workspace);
        idle.giveBack(workspace, new Job.Size(1, 499, false), 190);
        assertThat(idle.take(false)).isNotSameAs(workspace);
        idle.giveBack(workspace, new Job.Size(1, 1000, false), 200);
        assertThat(idle.releaseUnused(300)).isEqualTo(100);
        assertThat(idle.take(false)).isNotSameAs(workspace);
    }

    private static GraphProblem problem(Graph graph, Algorithm algorithm, boolean locking) {
        return new GraphProblem(GRAPH_ACCESS.columns(graph), Objective.MINIMUM, algorithm, locking, 3, Runtimes.FINE);
    }
}
