package org.spanforest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.distances.DistancesProblem;
import org.spanforest.engine.distances.DistancesSolve;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Metric;
import org.spanforest.graph.Objective;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;
import org.spanforest.testing.Cloud;
import org.spanforest.testing.Oracle;
import org.spanforest.testing.Runtimes;
import org.spanforest.testing.Solvers;

/** Points, matrices and functions give the forest of their complete graph, edge for edge. */
class DistancesContractTest {
    @ParameterizedTest
    @EnumSource(Measure.class)
    void everyMeasureShapeAndSchedule(Measure measure) {
        Random random = new Random(measure.name().length());
        try (PhaseRuntime actors = Runtimes.start(SolverRuntime.ACTORS, 5);
                PhaseRuntime threads = Runtimes.start(SolverRuntime.THREADS, 5)) {
            for (Cloud cloud : Cloud.values()) {
                for (int dimensions : measure == Measure.GREAT_CIRCLE ? new int[] {2, 2} : new int[] {1, 2, 3, 7}) {
                    Space space = PointSpace.of(
                            cloud.coordinates(2 + random.nextInt(260), dimensions, random), dimensions, measure);
                    Objective objective = random.nextInt(4) == 0 ? Objective.MAXIMUM : Objective.MINIMUM;
                    DistancesProblem problem = new DistancesProblem(
                            space, objective, 0, random.nextBoolean(), 1 + random.nextInt(5), Runtimes.FINE);
                    Forest forest = Runtimes.submit(
                                    random.nextBoolean() ? actors : threads,
                                    problem.workers(),
                                    () -> new DistancesSolve(
                                            problem, new Workspace(), round -> {}, percent -> {}, () -> {}))
                            .outcome()
                            .join();
                    Oracle.assertIsForestOf(forest, Oracle.complete(space, objective));
                    Oracle.assertRoundsAddUp(forest);
                }
            }
        }
    }

    @Test
    void matrixCondensedAndFunctionAgreeAndTheFunctionIsCalledOnceAPair() {
        int size = 600;
        Random random = new Random(1);
        double[][] square = new double[size][size];
        DoubleStream.Builder pairs = DoubleStream.builder();
        for (int row = 0; row < size; row++) {
            for (int column = row + 1; column < size; column++) {
                square[row][column] = random.nextInt(300) - 5;
                square[column][row] = square[row][column];
                pairs.add(square[row][column]);
            }
        }
        double[] condensed = pairs.build().toArray();
        try (Solver solver = Solver.create(SolverOptions.defaults().withWorkers(3))) {
            for (Objective objective : Objective.values()) {
                Set<Integer> calls = ConcurrentHashMap.newKeySet();
                Distances function = Distances.of(
                        size, (first, second) -> calls.add(first * size + second) ? square[first][second] : Double.NaN);
                Graph graph = Oracle.complete(GRAPH_ACCESS.space(Distances.ofMatrix(square)), objective);
                long[] expected = Oracle.positions(graph, objective);
                for (Distances distances :
                        List.of(Distances.ofMatrix(square), Distances.ofCondensed(condensed), function)) {
                    Oracle.assertIsForestOf(
                            solver.solve(SolveRequest.of(distances).withObjective(objective)), graph, expected);
                }
            }
        }
    }

    @Test
    void functionFailsTheJobWithItsOwnExceptionAndCanBeTimedOut() {
        RuntimeException own = new IllegalStateException("mine");
        AtomicInteger calls = new AtomicInteger();
        try (Solver solver = Solvers.onThreads()) {
            assertThatThrownBy(() -> solver.solve(Distances.of(2, (first, second) -> {
                        calls.incrementAndGet();
                        throw own;
                    })))
                    .isInstanceOf(SolveException.class)
                    .cause()
                    .isSameAs(own);
            assertThat(calls).hasValue(1);
            assertThatThrownBy(() ->
                            solver.solve(SolveRequest.of(Distances.of(300_000, (first, second) -> first ^ second))
                                    .withDeadline(Duration.ofMillis(100))))
                    .hasMessageContaining("deadline");
            assertThat(solver.solve(Distances.of(0, (first, second) -> 1)).vertexCount())
                    .isZero();
            assertThat(solver.solve(Distances.ofPoints(new double[][] {{1, 2}}, Metric.COSINE))
                            .componentCount())
                    .isOne();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EUCLIDEAN", "HAMMING"})
    void millionIdenticalPointsAreAStar(Metric metric) {
        try (Solver solver = Solvers.onThreads()) {
            Forest forest = solver.solve(Distances.ofPoints(new double[2_000_000], 2, metric));
            assertThat(Oracle.positions(forest))
                    .isEqualTo(LongStream.range(0, 999_999).toArray());
        }
    }

    @Test
    void metricsGiveTheirKnownValuesAndRefuseWhatHasNone() {
        assertThat(Distances.ofPoints(new double[] {0, 0, 0, 90}, 2, Metric.HAVERSINE)
                        .between(1, 0))
                .isCloseTo(6371.0088 * Math.PI / 2, within(1e-9));
        assertThat(Distances.ofPoints(new double[] {3, 0, 1, 1}, 2, Metric.COSINE)
                        .between(0, 1))
                .isCloseTo(1 - Math.sqrt(0.5), within(1e-15));
        assertThat(Distances.ofPoints(new double[] {0, 0, 3, -4}, 2, Metric.MANHATTAN)
                        .between(0, 1))
                .isEqualTo(7);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distances.ofPoints(new double[] {91, 0}, 2, Metric.HAVERSINE))
                .withMessageContaining("latitude");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distances.ofPoints(new double[2], 2, Metric.COSINE))
                .withMessageContaining("zero vector");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distances.ofCondensed(new double[4]))
                .withMessageContaining("4 pairs");
    }
}
