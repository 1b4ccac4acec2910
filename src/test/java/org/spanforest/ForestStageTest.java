package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.testing.Await;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;

/** What a caller may do with the stage of an asynchronous solve. */
class ForestStageTest {
    private static final Graph SMALL = Graphs.random(50, 200, 1);

    private final ForestSolver solver =
            ForestSolver.onThreads(SolverOptions.defaults().withCallbackThreads(1));
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();

    @AfterEach
    void stop() {
        gate.complete(true);
        solver.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cancel", "fail", "complete"})
    void jobIsCancelledBeforeTheCallersFallbackRuns(String how) {
        CompletableFuture<Forest> stage = held(gate);
        CompletableFuture<SolverLoad> seen = stage.handle((forest, failure) -> solver.load());
        assertThat(
                        switch (how) {
                            case "cancel" -> stage.cancel(true);
                            case "fail" -> stage.completeExceptionally(new TimeoutException());
                            default -> stage.complete(null);
                        })
                .isTrue();
        assertThat(seen).isCompletedWithValue(new SolverLoad(0, 0));
        assertThat(stage.isCancelled()).isEqualTo(how.equals("cancel"));
        assertThat(solver.counters().failed(SolveException.Reason.CANCELLED)).isOne();
    }

    @Test
    void waitingAndClosingNeedNoCallbackThread() throws Exception {
        CompletableFuture<Boolean> attached = new CompletableFuture<>();
        CompletableFuture<Boolean> occupied = new CompletableFuture<>();
        held(attached).thenRun(() -> {
            occupied.complete(true);
            gate.join();
        });
        attached.complete(true);
        occupied.join();
        CompletableFuture<Forest> withContinuation = start();
        CompletableFuture<Integer> vertices = withContinuation.thenApply(Forest::vertexCount);
        for (Forest forest : List.of(
                withContinuation.join(), start().get(), start().get(1, TimeUnit.MINUTES), solver.solve(SMALL))) {
            Oracle.assertIsForestOf(forest, SMALL);
        }
        assertThat(vertices).isCompletedWithValue(50);
        CompletableFuture<Forest> pending = held(gate);
        assertThatThrownBy(() -> pending.get(1, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        solver.close();
        assertThatThrownBy(pending::join).hasCauseInstanceOf(SolveException.class);
    }

    @Test
    void joinBetweenTheReplyAndItsHandOverNeedsNoCallbackThread() throws InterruptedException {
        solver.jobs.queue.continuations().execute(gate::join);
        CompletableFuture<Boolean> submitted = new CompletableFuture<>();
        CompletableFuture<Boolean> replied = new CompletableFuture<>();
        CompletableFuture<Boolean> joining = new CompletableFuture<>();
        Set<ForestStage> delaysTheHandOver = new HashSet<>() {
            @Override
            public boolean add(ForestStage stage) {
                replied.complete(true);
                return joining.join();
            }
        };
        ForestStage stage = ForestStage.submit(
                SolveRequest.of(SMALL).withProgress(round -> submitted.join()), solver.jobs, delaysTheHandOver);
        CompletableFuture<Integer> vertices = stage.thenApply(Forest::vertexCount);
        submitted.complete(true);
        replied.join();

        Thread caller = new Thread(stage::join);
        caller.start();
        Await.until("the caller waits", () -> caller.getState() == Thread.State.WAITING);
        joining.complete(true);
        caller.join(10_000);

        assertThat(vertices).isCompletedWithValue(50);
    }

    @Test
    void stageThatHasItsForestCannotBeEndedAgain() {
        CompletableFuture<Forest> stage = start();
        Forest forest = stage.join();

        assertThat(List.of(
                        stage.cancel(true), stage.complete(null), stage.completeExceptionally(new TimeoutException())))
                .containsOnly(false);
        assertThat(stage).isCompletedWithValue(forest);
    }

    @Test
    void interruptCancelsABlockingSolveAndStaysSet() {
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> solver.solve(SolveRequest.of(SMALL).withProgress(round -> gate.join())))
                .hasMessage("the caller was interrupted");
        assertThat(Thread.interrupted()).isTrue();
        assertThat(solver.counters().failed(SolveException.Reason.CANCELLED)).isOne();
    }

    @Test
    void interruptEndsAGracefulCloseAndStaysSet() {
        CompletableFuture<Forest> pending = held(gate);
        Thread.currentThread().interrupt();

        assertThat(solver.closeGracefully(Duration.ofMinutes(1))).isFalse();
        assertThat(Thread.interrupted()).isTrue();
        assertThatThrownBy(pending::join).hasCauseInstanceOf(SolveException.class);
    }

    @Test
    void jobBeyondTheHeapIsRefusedWithItsSizeBeforeItAllocates() {
        Graph huge = Graph.builder(Graph.MAX_VERTICES).build();

        assertThat(solver.solveAsync(huge).toCompletableFuture())
                .isCompletedExceptionally()
                .failsWithin(Duration.ZERO)
                .withThrowableThat()
                .withMessageContaining("MiB of memory are needed");
    }

    @Test
    void refusalIsThereAtOnce() {
        assertThat(solver.solveAsync(SolveRequest.of(SMALL).withDeadline(Duration.ZERO)))
                .isCompletedExceptionally();
    }

    private CompletableFuture<Forest> start() {
        return solver.solveAsync(SMALL).toCompletableFuture();
    }

    private CompletableFuture<Forest> held(CompletableFuture<Boolean> until) {
        return solver.solveAsync(SolveRequest.of(SMALL).withProgress(round -> until.join()))
                .toCompletableFuture();
    }
}
