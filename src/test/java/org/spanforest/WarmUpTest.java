package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.graph.Graph;
import org.spanforest.testing.Await;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Solvers;

class WarmUpTest {
    private static final Graph SMALL = Graphs.random(50, 200, 1);

    @ParameterizedTest
    @CsvSource({"OFF, 0, 0", "GRAPHS, 3, 0", "POINTS, 0, 5", "ALL, 3, 5"})
    void samplesAreOfTheKindsAskedFor(WarmUp kind, int graphs, int points) {
        WarmUpSamples samples = new WarmUpSamples(kind);
        Set<Object> inputs = new HashSet<>();
        for (int turn = 0; turn < 20 && samples.hasNext(); turn++) {
            inputs.add(samples.next().input());
        }
        assertThat(inputs)
                .hasSize(graphs + points)
                .filteredOn(Graph.class::isInstance)
                .hasSize(graphs);
    }

    @Test
    void settingWarmsUpInTheBackgroundUncountedUntilTheSolverCloses() {
        SolverOptions options =
                SolverOptions.fromConfig(ConfigFactory.parseString("spanforest { warm-up = all, queue-capacity = 0 }"));
        try (Solver solver = Solver.create(options)) {
            Await.until("a sample is being solved", () -> isInWarmUp("IdleWork"));
            assertThat(solver.load()).isEqualTo(new SolverLoad(0, 0));
            Oracle.assertIsForestOf(solver.solve(SMALL), SMALL);
            assertThat(solver.counters().toString()).contains("solved=1,", "cancelled=0");
        }
        Await.until("the warm-up has ended", () -> !isInWarmUp("JobSubmitter"));
    }

    @Test
    void methodEndsAtAnInterruptOrAtASampleThatDoesNotFit() {
        try (Solver solver = Solver.create(SolverOptions.defaults().withMaxMemory(1 << 20))) {
            solver.warmUp(WarmUp.GRAPHS);
            assertThat(solver.counters().failed(SolveException.Reason.TOO_LARGE))
                    .isZero();
        }
        try (Solver solver = Solvers.onThreads()) {
            Thread.currentThread().interrupt();
            solver.warmUp(WarmUp.POINTS);
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void methodGoesOnSolvingUntilItsTimeIsOver() {
        try (Solver solver = Solvers.onThreads()) {
            long start = System.nanoTime();
            solver.warmUp(WarmUp.GRAPHS);
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(WarmUpSamples.TIME);
            assertThat(solver.counters().solved()).isZero();
        }
    }

    private static boolean isInWarmUp(String className) {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().startsWith("spanforest-warm-up"))
                .flatMap(thread -> Stream.of(thread.getValue()))
                .anyMatch(frame -> frame.getClassName().endsWith(className));
    }
}
