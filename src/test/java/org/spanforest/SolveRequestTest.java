package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.Round;
import org.spanforest.testing.Graphs;

/** What a request says, and what the solver makes of it. */
class SolveRequestTest {
    private static final Graph SMALL = Graphs.random(50, 200, 1);
    private static final Distances LINE = Distances.of(600, (first, second) -> second - first);

    private final ForestSolver solver =
            ForestSolver.onThreads(SolverOptions.defaults().withWorkers(2));

    @AfterEach
    void close() {
        solver.close();
    }

    @Test
    void eachChangeKeepsTheOthersAndLeavesTheOriginal() {
        SolveRequest plain = SolveRequest.of(SMALL);
        SolveRequest changed = plain.withId("roads")
                .withObjective(Objective.MAXIMUM)
                .withMaxWorkers(1)
                .withMerge(Merge.LOCK)
                .withBackpressure();

        assertThat(List.of(changed.id(), changed.objective(), changed.graph()))
                .containsExactly("roads", Objective.MAXIMUM, SMALL);
        assertThat(plain.objective()).isEqualTo(Objective.MINIMUM);
        assertThat(plain.id())
                .isNotEqualTo("roads")
                .isNotEqualTo(SolveRequest.of(SMALL).id());
        assertThat(solver.solve(changed).objective()).isEqualTo(Objective.MAXIMUM);
    }

    @Test
    void refusesWhatMakesNoSenseAndNothingElse() {
        assertThatIllegalStateException().isThrownBy(() -> SolveRequest.of(LINE).graph());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.of(SMALL).withMaxWorkers(0));
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        SolveRequest.of(SMALL).withDeadline(Duration.ofDays(100).plusNanos(1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.ofReachability(LINE, 1).withObjective(Objective.MAXIMUM));
        for (int minSamples : new int[] {0, 601}) {
            assertThatIllegalArgumentException().isThrownBy(() -> SolveRequest.ofReachability(LINE, minSamples));
        }
        assertThat(solver.solve(SolveRequest.ofReachability(LINE, 600)
                                .withObjective(Objective.MINIMUM)
                                .withDeadline(Duration.ofDays(100)))
                        .totalWeight())
                .isGreaterThan(599);
    }

    @Test
    void listenersHearEveryRoundAndThePercentages() {
        List<Round> rounds = new ArrayList<>();
        List<Integer> percents = new ArrayList<>();

        assertThat(solver.solve(SolveRequest.of(SMALL).withProgress(rounds::add))
                        .rounds())
                .isNotEmpty()
                .isEqualTo(rounds);
        assertThat(solver.solve(SolveRequest.of(LINE).withPercentDone(percents::add))
                        .totalWeight())
                .isEqualTo(599);
        assertThat(percents).endsWith(100);
        assertThat(solver.solve(LINE).totalWeight()).isEqualTo(599);
    }

    /** The lock-tid array is the only memory that one merge needs beyond the other. */
    @Test
    void mergeOfARequestOverridesTheSolvers() {
        SolverOptions options = SolverOptions.defaults().withWorkers(2);
        try (ForestSolver tight = ForestSolver.onThreads(
                options.withMaxMemory(MemoryEstimate.of(SMALL, options).totalBytes()))) {
            assertThat(tight.solve(SMALL).vertexCount()).isEqualTo(50);
            assertThatThrownBy(() -> tight.solve(SolveRequest.of(SMALL).withMerge(Merge.LOCK)))
                    .hasMessageContaining("max-memory");
        }
    }

    @Test
    void functionMayNotWaitForItsOwnSolverInAnyWay() {
        CompletableFuture<Forest> never = solver.solveAsync(
                        SolveRequest.of(SMALL).withProgress(round -> LockSupport.parkNanos(1_000_000_000)))
                .toCompletableFuture();
        for (Runnable waiting : List.<Runnable>of(
                never::join,
                () -> solver.solve(SMALL),
                () -> solver.warmUp(WarmUp.OFF),
                () -> solver.closeGracefully(Duration.ofSeconds(1)))) {
            Distances blocking = Distances.of(2, (first, second) -> {
                waiting.run();
                return 1;
            });
            assertThatThrownBy(() -> solver.solve(SolveRequest.ofReachability(blocking, 1)))
                    .rootCause()
                    .hasMessageContaining("use a second solver");
        }
    }

    @Test
    void requestThatHasNoAnswerIsRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveRequest.ofReachability(
                        Graph.builder().addEdge(0, 1, -1).build(), 1))
                .withMessageContaining("weighs -1");
        SolveRequest steiner =
                SolveRequest.ofSteiner(Graph.builder().addEdge(0, 1, 1).build(), 0, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> steiner.withObjective(Objective.MAXIMUM))
                .withMessageContaining("cannot ask for the maximum");
        assertThat(steiner.withObjective(Objective.MINIMUM).objective()).isEqualTo(Objective.MINIMUM);
    }

    @Test
    void gracefulCloseSaysWhetherAllJobsFinished() {
        CompletableFuture<Boolean> gate = new CompletableFuture<>();
        CompletionStage<Forest> held = solver.solveAsync(SolveRequest.of(SMALL).withProgress(round -> gate.join()));

        assertThat(solver.closeGracefully(Duration.ofMillis(1))).isFalse();
        assertThat(held).isCompletedExceptionally();
        gate.complete(true);
        assertThat(ForestSolver.onThreads(solver.options()).closeGracefully(Duration.ofMinutes(1)))
                .isTrue();
    }
}
