package org.spanforest.engine.scheduler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.SolveException;
import org.spanforest.SolverRuntime;
import org.spanforest.testing.Await;
import org.spanforest.testing.FaultDrill;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Script;

/** Both runtimes order phases, fail, queue, cancel and pin alike. */
@ParameterizedClass
@EnumSource(SolverRuntime.class)
class RuntimeContractTest {
    @Parameter
    SolverRuntime kind;

    @Test
    void noPhaseStartsBeforeTheLastHasEnded() {
        AtomicInteger arrivals = new AtomicInteger();
        int[][] seen = new int[5][200];
        int[] phases = new int[5];
        try (PhaseRuntime runtime = Runtimes.start(kind, 5)) {
            Runtimes.submit(
                            runtime,
                            5,
                            () -> new Script(
                                    200,
                                    5,
                                    (worker, stop) -> seen[worker][phases[worker]++] = arrivals.getAndIncrement() / 5))
                    .outcome()
                    .join();
        }
        assertThat(Arrays.asList(seen))
                .allSatisfy(order ->
                        assertThat(order).isEqualTo(IntStream.range(0, 200).toArray()));
    }

    @Test
    void retryWaitsUntilNoWorkerOfTheFailedAttemptIsAtWork() {
        AtomicBoolean straggling = new AtomicBoolean();
        List<Boolean> stragglingAtStart = new CopyOnWriteArrayList<>();
        Script.Action faulty = (worker, stop) -> {
            if (worker == 0) {
                Await.until("the other has begun", straggling::get);
                throw new IllegalStateException("injected");
            }
            straggling.set(true);
            Await.until("the attempt is aborted", stop);
            LockSupport.parkNanos(100_000_000);
            straggling.set(false);
        };
        try (PhaseRuntime runtime = Runtimes.start(kind, 2)) {
            Job<String> job = Runtimes.submit(runtime, 2, () -> {
                stragglingAtStart.add(straggling.get());
                return new Script(1, 2, stragglingAtStart.size() == 1 ? faulty : (worker, stop) -> {});
            });
            assertThat(job.outcome().join()).isEqualTo("done");
        }
        assertThat(stragglingAtStart).containsExactly(false, false);
    }

    @Test
    void seededFaultsEndInTheRightForestOrAFailure() {
        FaultDrill.Tally tally = FaultDrill.run(kind, 120, 1);
        assertThat(tally.solved()).isGreaterThan(60);
        assertThat(tally.failed()).isGreaterThan(10);
        assertThat(tally.phasesHit()).isGreaterThan(40);
    }

    @Test
    void outOfMemoryIsAFailureAndIsNotRetried() {
        AtomicInteger attempts = new AtomicInteger();
        try (PhaseRuntime runtime = Runtimes.start(kind, 2)) {
            Job<String> job = Runtimes.submit(
                    runtime,
                    2,
                    () -> new Script(attempts.incrementAndGet(), 2, (worker, stop) -> {
                        throw new OutOfMemoryError("injected");
                    }));
            assertThat(Runtimes.failureOf(job).reason()).isEqualTo(SolveException.Reason.TOO_LARGE);
            assertThat(attempts).hasValue(1);
            assertThat(quick(runtime).outcome().join()).isEqualTo("done");
        }
    }

    @Test
    void cancellationFreesTheWorkers() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(2);
        try (PhaseRuntime runtime = Runtimes.start(kind, 2)) {
            Job<String> running = Runtimes.submit(runtime, 2, () -> Script.endless(2, started));
            Job<String> queued = quick(runtime);
            started.await();
            assertThat(queued.isOver()).isFalse();
            running.fail(JobFailure.cancelled());
            assertThat(queued.outcome().join()).isEqualTo("done");
        }
    }

    @Test
    void smallJobsRunSideBySideUnlessTheirMemoryForbids() {
        for (long bytes : new long[] {50, 51}) {
            AtomicInteger atOnce = new AtomicInteger();
            CountDownLatch both = new CountDownLatch(2);
            Set<Integer> seen = ConcurrentHashMap.newKeySet();
            try (PhaseRuntime runtime =
                    Runtimes.start(kind, new RuntimeSettings(2, CpuChoice.NONE, 1, 100, new RuntimeHealth()))) {
                List<Job<String>> jobs = Stream.generate(() -> new Job<>(
                                "small",
                                new Job.Size(1, bytes, true),
                                () -> new Script(1, 1, (worker, stop) -> {
                                    seen.add(atOnce.incrementAndGet());
                                    both.countDown();
                                    Await.until("the other has begun", () -> bytes > 50 || both.getCount() == 0);
                                    LockSupport.parkNanos(50_000_000);
                                    atOnce.decrementAndGet();
                                })))
                        .limit(2)
                        .toList();
                jobs.forEach(runtime::submit);
                jobs.forEach(job -> job.outcome().join());
            }
            assertThat(Collections.max(seen)).isEqualTo(bytes > 50 ? 1 : 2);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void pinnedWorkersEachHaveOneOfTheAllowedCpus() {
        List<Integer> allowed = cpus("/proc/self/status");
        Map<Integer, List<Integer>> affinities = new ConcurrentHashMap<>();
        try (PhaseRuntime runtime = Runtimes.start(kind, Runtimes.settings(3, true, 1))) {
            Runtimes.submit(
                            runtime,
                            3,
                            () -> new Script(
                                    2, 3, (worker, stop) -> affinities.put(worker, cpus("/proc/thread-self/status"))))
                    .outcome()
                    .join();
        }
        assertThat(affinities)
                .hasSize(3)
                .allSatisfy((worker, cpus) -> assertThat(cpus).containsExactly(allowed.get(worker % allowed.size())));
        assertThat(cpus("/proc/self/status")).isEqualTo(allowed);
    }

    private static Job<String> quick(PhaseRuntime runtime) {
        return Runtimes.submit(runtime, 2, () -> new Script(3, 2, (worker, stop) -> {}));
    }

    private static List<Integer> cpus(String status) {
        try (Stream<String> lines = Files.lines(Path.of(status))) {
            String mask = lines.filter(line -> line.startsWith("Cpus_allowed:"))
                    .findFirst()
                    .orElseThrow();
            BigInteger bits =
                    new BigInteger(mask.substring(mask.indexOf(':') + 1).replaceAll("[,\\s]", ""), 16);
            return IntStream.range(0, bits.bitLength())
                    .filter(bits::testBit)
                    .boxed()
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
