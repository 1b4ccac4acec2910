package org.spanforest.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spanforest.Algorithm;
import org.spanforest.Merge;
import org.spanforest.SolverRuntime;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Solvers;

class ComparisonTest {
    private static final Variant ACTORS = new Variant(Algorithm.FILTERED, Merge.CAS, SolverRuntime.ACTORS, 2);

    @Test
    void differenceCountsOnlyIfNearlyEveryPairShowsIt() {
        Timing base = timing(10, 20, 10, 20, 10, 20, 10, 20, 10);
        assertThat(Ratio.of(timing(11, 21, 11, 21, 11, 21, 11, 19, 11), base)).hasToString("1.10");
        assertThat(Ratio.of(timing(11, 21, 11, 21, 11, 19, 11, 19, 11), base)).hasToString("~1.10");
        assertThat(Ratio.of(base, base)).hasToString("~1.00");
        assertThat(Ratio.of(timing(1, 1, 1), timing(9, 9, 9)).withinNoise())
                .as("too few to tell")
                .isTrue();
    }

    @Test
    void reportSaysWhenThereAreTooFewPassesToTell() {
        for (int passes = 1; passes <= 9; passes++) {
            Timing fast = new Timing(Collections.nCopies(passes, 1.0), List.of(), 40);
            Timing slow = new Timing(Collections.nCopies(passes, 9.0), List.of(), 40);
            Comparison comparison = new Comparison(Map.of(ACTORS, slow, ACTORS.on(SolverRuntime.THREADS), fast));
            assertThat(String.join(" ", Report.remarks(comparison)).contains("marks every difference"))
                    .as("%d passes", passes)
                    .isEqualTo(Ratio.of(slow, fast).withinNoise());
        }
    }

    @Test
    void ratiosPointTheWayTheirNamesSay() {
        Comparison comparison = new Comparison(Map.of(
                ACTORS,
                timing(12),
                ACTORS.on(SolverRuntime.THREADS),
                timing(10),
                new Variant(Algorithm.SEQUENTIAL, Merge.CAS, SolverRuntime.ACTORS, 1),
                timing(60)));
        assertThat(comparison.speedUp(ACTORS, Algorithm.SEQUENTIAL).map(Ratio::value))
                .contains(5.0);
        assertThat(comparison.speedUp(ACTORS, Algorithm.SEQUENTIAL_COVERED)).isEmpty();
        assertThat(comparison.actorsOverThreads(ACTORS).map(Ratio::value)).contains(1.2);
        assertThat(comparison.microsPerPhase(ACTORS)).contains(50.0);
    }

    @Test
    void differentForestsAreAFailure() {
        Graph graph = Graphs.random(20, 60, 1);
        assertThatIllegalStateException()
                .isThrownBy(() -> Race.requireSame(
                        Solvers.solve(graph, Objective.MINIMUM), Solvers.solve(graph, Objective.MAXIMUM), ACTORS))
                .withMessageContaining("filtered, cas, actors, 2 workers");
    }

    private static Timing timing(double... millis) {
        return new Timing(Arrays.stream(millis).boxed().toList(), List.of(), 40);
    }
}
