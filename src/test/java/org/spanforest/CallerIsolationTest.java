package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.testing.AnySolver;
import org.spanforest.testing.Await;
import org.spanforest.testing.CapturedLog;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;

/** One caller's slow or stuck code never harms another caller, through either interface and on either runtime. */
@ParameterizedClass
@EnumSource(AnySolver.Kind.class)
class CallerIsolationTest {
    private static final Graph SMALL = Graphs.random(50, 200, 1);
    private static final Graph LARGE = Graphs.random(20_000, 60_000, 1);

    @Parameter
    AnySolver.Kind kind;

    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();
    private AnySolver solver;

    @BeforeEach
    void start() {
        solver = new AnySolver(kind, SolverOptions.defaults().withWorkers(4).withCallbackThreads(3));
    }

    @AfterEach
    void stop() {
        gate.complete(true);
        solver.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void functionThatSleepsIsInterruptedWhenItsJobHasEnded(boolean forHdbscan) {
        CountDownLatch interrupted = new CountDownLatch(1);
        Distances sleeping = onePairDoes(() -> {
            try {
                Thread.sleep(Long.MAX_VALUE);
            } catch (InterruptedException expected) {
                interrupted.countDown();
            }
        });
        SolveRequest request = forHdbscan ? SolveRequest.ofReachability(sleeping, 2) : SolveRequest.of(sleeping);
        assertThat(solver.failureOf(request.withDeadline(Duration.ofMillis(500)))
                        .reason())
                .isEqualTo(SolveException.Reason.TIMED_OUT);
        assertSolves(LARGE);
        assertThat(interrupted.getCount()).isZero();
        assertThat(solver.counters().stuckWorkers()).isZero();
    }

    @Test
    void workerThatIgnoresTheInterruptIsReplacedAndCountedUntilItReturns() {
        SolveRequest stuck = SolveRequest.of(onePairDoes(gate::join)).withDeadline(Duration.ofMillis(500));
        assertThat(solver.failureOf(stuck).reason()).isEqualTo(SolveException.Reason.TIMED_OUT);
        SolveRequest onEveryWorker = SolveRequest.of(LARGE).withAlgorithm(Algorithm.OWNER_SCAN);
        Oracle.assertIsForestOf(solver.start(onEveryWorker).join(), LARGE);
        SolverCounters counters = solver.counters();
        assertThat(List.of(
                        counters.solved(),
                        counters.failed(SolveException.Reason.TIMED_OUT),
                        counters.workerReplacements()))
                .containsOnly(1L);
        assertThat(counters.stuckWorkers()).isOne();
        gate.complete(true);
        Await.until("it has returned", () -> solver.counters().stuckWorkers() == 0);
        Oracle.assertIsForestOf(solver.start(onEveryWorker).join(), LARGE);
        assertThat(solver.counters().runtimeReplacements()).isZero();
    }

    @Test
    void failureOfOneCallIsTheReplyThoughAnotherCallNeverReturns() {
        AtomicInteger calls = new AtomicInteger();
        Distances distances = Distances.of(40, (first, second) -> {
            if (calls.incrementAndGet() > 1) {
                throw new IllegalStateException("injected");
            }
            return gate.join() ? 1 : 0;
        });
        assertThat(solver.failureOf(SolveRequest.of(distances))).hasRootCauseMessage("injected");
    }

    @Test
    void smallJobsPassAFunctionThatBlocks() {
        CompletableFuture<Boolean> reached = new CompletableFuture<>();
        CompletableFuture<Forest> blocked = solver.start(SolveRequest.of(onePairDoes(() -> {
            reached.complete(true);
            gate.join();
        })));
        reached.join();
        IntStream.range(0, 20).forEach(job -> assertSolves(SMALL));
        gate.complete(true);
        assertThat(blocked.join().componentCount()).isOne();
    }

    /** The calls get one permit at a time, so their count and not the clock says how long the others waited. */
    @Test
    void slowFunctionMakesWayAfterAFewCallsAndGetsNoneAfterItsEnd() {
        Semaphore permits = new Semaphore(0);
        AtomicInteger calls = new AtomicInteger();
        CompletableFuture<Forest> slow = solver.start(SolveRequest.of(Distances.of(2000, (first, second) -> {
            calls.incrementAndGet();
            permits.acquireUninterruptibly();
            return gate.isDone() ? Double.NaN : 1;
        })));
        Await.until("every worker is in a call", () -> permits.getQueueLength() == 4);
        CompletableFuture<Forest> small = solver.start(SolveRequest.of(SMALL));
        Await.until("the small job is solved", () -> {
            permits.release();
            LockSupport.parkNanos(20_000_000);
            return small.isDone();
        });
        assertThat(calls).hasValueLessThan(400);
        gate.complete(true);
        int before = calls.get();
        permits.release(100_000);
        assertThat(slow).failsWithin(Duration.ofMinutes(1));
        assertThat(calls).hasValueLessThanOrEqualTo(before + 4);
    }

    @Test
    void atMostOneCallForEachWorkerFollowsATimeOut() {
        AtomicInteger calls = new AtomicInteger();
        Distances slow = Distances.of(2000, (first, second) -> {
            calls.incrementAndGet();
            LockSupport.parkNanos(10_000_000);
            return 1;
        });
        solver.failureOf(SolveRequest.of(slow).withDeadline(Duration.ofMillis(200)));
        int atTheReply = calls.get();
        assertSolves(LARGE);
        assertThat(calls).hasValueLessThanOrEqualTo(atTheReply + 4);
    }

    @Test
    void continuationThatBlocksHoldsNoWorkerAndNoDeadline() {
        CompletableFuture<Boolean> attached = new CompletableFuture<>();
        CompletableFuture<String> thread = new CompletableFuture<>();
        solver.start(SolveRequest.of(onePairDoes(attached::join))).thenRun(() -> {
            thread.complete(Thread.currentThread().getName());
            gate.join();
        });
        attached.complete(true);
        assertThat(thread.join()).isEqualTo("spanforest-callback");
        SolveRequest held = SolveRequest.of(SMALL).withProgress(round -> gate.join());
        assertThat(solver.failureOf(held.withDeadline(Duration.ofMillis(200))).reason())
                .isEqualTo(SolveException.Reason.TIMED_OUT);
        assertSolves(LARGE);
    }

    @Test
    void slowContinuationsShareABoundedNumberOfThreads() {
        CompletableFuture<Boolean> attached = new CompletableFuture<>();
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        CountDownLatch continued = new CountDownLatch(20);
        for (int job = 0; job < 20; job++) {
            solver.start(SolveRequest.of(SMALL).withProgress(round -> attached.join()))
                    .thenRun(() -> {
                        threads.add(Thread.currentThread());
                        LockSupport.parkNanos(20_000_000);
                        continued.countDown();
                    });
        }
        attached.complete(true);
        Await.until("all have run", () -> continued.getCount() == 0);
        assertThat(threads).hasSizeLessThanOrEqualTo(3);
    }

    @Test
    @Tag("slow")
    void logThatStallsOnlyMakesTheJobSlow() {
        AtomicInteger calls = new AtomicInteger();
        try (CapturedLog log = new CapturedLog(Duration.ofSeconds(3))) {
            solver.start(SolveRequest.of(Distances.of(20, (first, second) -> calls.incrementAndGet())))
                    .join();
            assertThat(log.causes()).isEmpty();
        }
        assertThat(calls).hasValue(190);
        assertThat(solver.counters().runtimeReplacements()).isZero();
    }

    private static Distances onePairDoes(Runnable action) {
        return Distances.of(40, (first, second) -> {
            if (first == 0 && second == 1) {
                action.run();
            }
            return first + second;
        });
    }

    private void assertSolves(Graph graph) {
        Oracle.assertIsForestOf(solver.start(SolveRequest.of(graph)).join(), graph);
    }
}
