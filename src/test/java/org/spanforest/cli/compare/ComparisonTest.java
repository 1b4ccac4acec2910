package org.spanforest.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.Algorithm;
import org.spanforest.Merge;
import org.spanforest.SolveRequest;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.testing.Graphs;
import org.spanforest.testing.Solvers;

class ComparisonTest {
    private static final Variant ACTORS = new Variant(Algorithm.FILTERED, Merge.CAS, SolverRuntime.ACTORS, 2);

    @ParameterizedTest
    @CsvSource({"0.05, 2, 4.303", "0.05, 10, 2.228", "0.001, 5, 6.869", "0.05, 1000, 1.962"})
    void studentsTIsThatOfTheTables(double chance, int freedom, double expected) {
        assertThat(Ratio.studentT(chance, freedom)).isCloseTo(expected, within(0.002));
    }

    @Test
    void intervalsHoldTheTruthAndManyComparisonsRarelyRaiseAFalseAlarm() {
        Random random = new Random(1);
        // A machine that drifts, and stalls now and then.
        Supplier<Timing> noisy = () -> timing(IntStream.range(0, 20)
                .mapToDouble(
                        pass -> (10 + pass) * Math.exp(0.1 * random.nextGaussian()) * (random.nextInt(20) == 0 ? 3 : 1))
                .toArray());
        List<Ratio> ratios = Stream.generate(() -> Ratio.of(noisy.get(), noisy.get(), 50))
                .limit(1000)
                .toList();
        assertThat(ratios.stream()
                        .filter(ratio -> ratio.low() < 1 && ratio.high() > 1)
                        .count())
                .isBetween(920L, 980L);
        assertThat(ratios.stream().filter(ratio -> !ratio.withinNoise()).count())
                .isLessThan(5);
        assertThat(Ratio.of(timing(1, 1, 1), timing(9, 9, 9)))
                .as("too few to tell")
                .hasToString("~0.11");
    }

    @Test
    void pairIsKnownOnlyOnceItsRatioIsPrecise() {
        for (double noise : new double[] {0.01, 0.5}) {
            Random random = new Random(1);
            VariantPair pair = new VariantPair(
                    List.of(ACTORS, ACTORS.on(SolverRuntime.THREADS)),
                    variant -> new VariantPair.Run(Math.exp(noise * random.nextGaussian()), List.of(), 0));
            IntStream.range(0, 30).forEach(pair::run);
            assertThat(pair.isKnown()).isEqualTo(noise < 0.1);
        }
    }

    @Test
    void opensWithTheAnswerAndPrintsNoPhaseCostThatIsNoise() {
        Map<Variant, Timing> timings = Map.of(
                ACTORS,
                steady(12),
                ACTORS.on(SolverRuntime.THREADS),
                steady(10),
                new Variant(Algorithm.FILTERED, Merge.LOCK, SolverRuntime.ACTORS, 2),
                steady(18),
                new Variant(Algorithm.FILTERED, Merge.CAS, SolverRuntime.ACTORS, 4),
                steady(11.9),
                new Variant(Algorithm.SEQUENTIAL, Merge.CAS, SolverRuntime.ACTORS, 1),
                steady(60));
        Comparison comparison = new Comparison(timings, List.of(new PhaseCost(2, steady(9), steady(2))));
        assertThat(Recommendation.of(comparison))
                .containsExactly(
                        "Use 2 workers: filtered then takes 12.0 ms on actors.",
                        "No worker count could be told from another, so that is only the fewest;"
                                + " give more --seconds, or use a quieter machine.",
                        "There, actors take 1.20 times as long as threads (1.20 to 1.20), and an empty"
                                + " phase costs them 7 us more.",
                        "The lock merge takes 1.50 times as long as CAS (1.50 to 1.50).");
        assertThat(comparison.speedUp(ACTORS, Algorithm.SEQUENTIAL).orElseThrow())
                .hasToString("5.00");
        assertThat(comparison.speedUp(ACTORS, Algorithm.SEQUENTIAL_COVERED)).isEmpty();
        assertThat(new Comparison(timings, List.of(new PhaseCost(2, timing(1, 9, 2, 8, 5), timing(5, 2, 9, 1, 4))))
                        .microsPerPhase(ACTORS))
                .isEmpty();
    }

    @Test
    void advisesTheFewestWorkersThatCannotBeToldFromTheBestInEveryPlace() {
        Comparison comparison = byWorkers(
                timing(30, 31, 29, 30, 32, 30, 31), timing(12, 9, 14, 11, 13, 8, 12), timing(9, 12, 10, 13, 9, 11, 10));
        assertThat(ComparisonReport.text(comparison))
                .startsWith(
                        "Use 2 workers: filtered then takes 12.0 ms on actors.\nThe median was lower with 4 workers")
                .contains("Advised: filtered, cas, actors, 2 workers.", "phases");
        assertThat(ComparisonReport.json(comparison).lines().filter(line -> line.contains("\"advised\": true")))
                .singleElement()
                .asString()
                .contains("\"workers\": 2", "\"advice\": \"Use 2", "\"processors\"", "\"jvm\"");
        assertThat(Recommendation.of(byWorkers(steady(30), steady(20), steady(10))))
                .singleElement()
                .asString()
                .startsWith("Use 4 workers");
    }

    @Test
    void figureOfTooFewSolvesHasNoSpreadAndLeavesTheOtherWhiskers() {
        Comparison comparison = byWorkers(timing(30), steady(20), steady(10));
        assertThat(ComparisonReport.rows(comparison))
                .map(row -> row.get(ComparisonReport.HEADINGS.indexOf("spread ms")))
                .containsExactly("?", "0.000", "0.000");
        String page = HtmlReport.render(comparison, "title");
        assertThat(page).containsOnlyOnce("from too few solves").doesNotContain("NaN");
        // A whisker is a line through six points.
        assertThat(Pattern.compile("points=\"([\\d.]+[, ]){11}[\\d.]+ ?\"")
                        .matcher(page)
                        .results())
                .hasSize(2);
    }

    @Test
    void shortestBudgetStillTimesEachVariantTwice() {
        List<Variant> variants = Variant.all(
                List.of(Algorithm.FILTERED, Algorithm.SEQUENTIAL),
                List.of(Merge.CAS),
                List.of(SolverRuntime.THREADS),
                List.of(1));
        try (ComparisonRunner runner = new ComparisonRunner(
                SolveRequest.of(Graphs.random(2000, 60_000, 1)),
                variants,
                SolverOptions.defaults(),
                null,
                (done, expected) -> {})) {
            assertThat(runner.run(Duration.ofNanos(1)).solves().getMin()).isEqualTo(2);
        }
    }

    private static Comparison byWorkers(Timing... timings) {
        Map<Variant, Timing> all = new LinkedHashMap<>();
        IntStream.range(0, timings.length)
                .forEach(index -> all.put(
                        new Variant(Algorithm.FILTERED, Merge.CAS, SolverRuntime.ACTORS, 1 << index), timings[index]));
        return new Comparison(all, List.of());
    }

    @Test
    void differentForestsAreAFailure() {
        Graph graph = Graphs.random(20, 60, 1);
        assertThatIllegalStateException()
                .isThrownBy(() -> ComparisonRunner.requireSame(
                        Solvers.solve(graph, Objective.MINIMUM), Solvers.solve(graph, Objective.MAXIMUM), ACTORS))
                .withMessageContaining("filtered, cas, actors, 2 workers");
    }

    private static Timing steady(double millis) {
        return Timing.of(Collections.nCopies(9, millis));
    }

    private static Timing timing(double... millis) {
        return Timing.of(Arrays.stream(millis).boxed().toList());
    }
}
