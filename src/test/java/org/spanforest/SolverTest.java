package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.testing.Await;
import org.spanforest.testing.CapturedLog;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Soak;

@ParameterizedClass
@EnumSource(SolverRuntime.class)
class SolverTest {
    private static final Graph SMALL = Graphs.random(50, 200, 1);

    @Parameter
    SolverRuntime runtime;

    @Test
    void mostWorkersSolveATinyGraphAndLeaveNoThread() {
        List<Thread> before = Soak.threads();
        Solver solver = Solver.create(options().withWorkers(SolverOptions.MAX_WORKERS));
        Oracle.assertIsForestOf(
                solver.solveAsync(SolveRequest.of(SMALL).withAlgorithm(Algorithm.OWNER_SCAN))
                        .toCompletableFuture()
                        .join(),
                SMALL);
        assertThat(Soak.threads()).hasSizeGreaterThan(SolverOptions.MAX_WORKERS);

        solver.close();
        solver.close();
        Await.until("the threads have ended", () -> before.containsAll(Soak.threads()));
        assertThat(reasonOf(() -> solver.solve(SMALL))).isEqualTo(SolveException.Reason.CLOSED);
    }

    @Test
    void manyCallersLeaveNothingBehind() {
        try (Solver solver = Solver.create(options())) {
            List<Soak.Held> held = Soak.run(solver, 3, 1600);
            assertThat(held.get(2).heapBytes() - held.get(1).heapBytes()).isLessThan(1 << 20);
            assertThat(held.get(2).directBytes())
                    .isLessThanOrEqualTo(held.get(0).directBytes());
            assertThat(held.get(2).solverThreads())
                    .isLessThanOrEqualTo(held.get(0).solverThreads());
        }
    }

    @Test
    void tooLargeAJobIsAFailureThatGivesTheSize() {
        try (Solver solver = Solver.create(options())) {
            assertThatThrownBy(
                            () -> solver.solve(Graph.builder(Graph.MAX_VERTICES).build()))
                    .hasMessageMatching("about \\d+ MiB .*-Xmx\\d+m");
            Oracle.assertIsForestOf(solver.solve(SMALL), SMALL);
        }
        long needed = MemoryEstimate.of(SMALL, options()).totalBytes();
        try (Solver solver = Solver.create(options().withMaxMemory(needed - 1))) {
            assertThat(reasonOf(() -> solver.solve(SMALL))).isEqualTo(SolveException.Reason.TOO_LARGE);
        }
    }

    @Test
    void estimateBoundsWhatASolveKeeps() {
        Graph graph = Graphs.of(Graphs.Shape.PATH, Graphs.Weights.DISTINCT, 1_000_000, 999_999, 1);
        SolverOptions options = options().withWorkers(8).withMerge(Merge.LOCK);
        try (Solver solver = Solver.create(options)) {
            long before = Soak.Held.now().heapBytes();
            Forest forest = solver.solve(graph);
            long estimate = MemoryEstimate.of(graph, options).totalBytes();
            // The collector rounds each of the seven large arrays up to a region.
            assertThat(Soak.Held.now().heapBytes() - before).isBetween(estimate * 9 / 10, estimate + (7 << 20));
            assertThat(estimate).isLessThan(16 * graph.edgeCount() + 48L * forest.vertexCount());
        }
    }

    @Test
    void cancellingTheStageOrInterruptingTheCallerCancelsTheJob() {
        CompletableFuture<Boolean> gate = new CompletableFuture<>();
        AtomicInteger rounds = new AtomicInteger();
        SolveRequest held = SolveRequest.of(SMALL).withProgress(round -> {
            rounds.incrementAndGet();
            gate.join();
        });
        try (Solver solver = Solver.create(options())) {
            CompletableFuture<Forest> stage = solver.solveAsync(held).toCompletableFuture();
            Await.until("the job runs", () -> rounds.get() == 1);
            Thread.currentThread().interrupt();
            assertThat(reasonOf(() -> solver.solve(SolveRequest.of(SMALL).withProgress(round -> gate.join()))))
                    .isEqualTo(SolveException.Reason.CANCELLED);
            assertThat(Thread.interrupted()).isTrue();

            stage.cancel(true);
            gate.complete(true);
            assertThat(solver.solve(SMALL).rounds()).hasSizeGreaterThan(1);
            assertThat(rounds).hasValue(1);
        }
    }

    @Test
    void logsCarryTheJobsIdAndAThrowingListenerDoesNoHarm() {
        try (CapturedLog log = new CapturedLog();
                Solver solver = Solver.create(options())) {
            Oracle.assertIsForestOf(
                    solver.solve(SolveRequest.of(SMALL).withId("job-7").withProgress(round -> {
                        throw new IllegalStateException("listener");
                    })),
                    SMALL);
            assertThat(log.lines())
                    .isNotEmpty()
                    .allMatch(line -> line.startsWith("job-7 "))
                    .anyMatch(line -> line.contains("listener threw"));
        }
    }

    @Test
    void pinningElsewhereWarnsOnceAndGoesOn() {
        String system = System.setProperty("os.name", "Plan 9");
        try (CapturedLog log = new CapturedLog();
                Solver solver = Solver.create(options().withWorkers(4).withPinCpus(true))) {
            Oracle.assertIsForestOf(solver.solve(SolveRequest.of(SMALL).withAlgorithm(Algorithm.OWNER_SCAN)), SMALL);
            assertThat(log.lines())
                    .filteredOn(line -> line.contains("pin-cpus"))
                    .singleElement()
                    .asString()
                    .contains("Plan 9");
        } finally {
            System.setProperty("os.name", system);
        }
    }

    private SolverOptions options() {
        return SolverOptions.defaults().withRuntime(runtime);
    }

    private static SolveException.Reason reasonOf(Runnable solve) {
        return catchThrowableOfType(SolveException.class, solve::run).reason();
    }
}
