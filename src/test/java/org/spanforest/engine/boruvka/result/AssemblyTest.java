package org.spanforest.engine.boruvka.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.state.ChosenEdges;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.testing.ModelChecker;
import org.spanforest.testing.OneThread;
import org.spanforest.testing.Runtimes;

/** Sorting a forest's edges and summing their weights, across the buckets and blocks of each. */
class AssemblyTest {
    private final Plan plan = new Plan(3, Runtimes.FINE);

    @ParameterizedTest
    @ValueSource(ints = {1, 33, 65_535, 65_536, 65_537, 131_072, 200_000})
    void positionsAreSortedAcrossBuckets(int positions) {
        int[] picked = IntStream.concat(
                        new Random(positions).ints(300, 0, positions),
                        IntStream.of(0, 31, 32, 65_535, 65_536, 131_071, positions - 1))
                .filter(position -> position < positions)
                .distinct()
                .toArray();
        ChosenEdges chosen = new ChosenEdges(new int[picked.length]);
        chosen.addAll(picked, picked.length);
        int[] sorted = new int[picked.length];
        new PositionSort(plan, chosen, positions, sorted).plan();
        OneThread.runPhases(plan::next, 1);
        assertThat(sorted).isEqualTo(Arrays.stream(picked).sorted().toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {8191, 8192, 8193, 16_385})
    void totalsAreRightAcrossBlocks(int size) {
        long[] longs = new Random(size).longs(size).toArray();
        assertThat(total(longs, true))
                .isEqualTo(Arrays.stream(longs).mapToObj(BigInteger::valueOf).reduce(BigInteger.ZERO, BigInteger::add));
        double[] doubles = new Random(size).doubles(size).toArray();
        assertThat(total(doubles))
                .isEqualTo(Arrays.stream(doubles)
                        .mapToObj(BigDecimal::new)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .doubleValue());
    }

    /** The terms lie side by side, and then in blocks of their own. */
    @ParameterizedTest
    @CsvSource({
        "1e100 1 -1e100, 1",
        "1 1e100 -1e100, 1",
        "0x1p1023 0x1p1023 -0x1p1023, 0x1p1023",
        "0x1p1023 0x1p961 -0x1p1023 0x1p950, 0x1.002p961",
        "0x1p1023 0x1p1023, Infinity",
        "-Infinity 0x1p1023 0x1p1023, -Infinity",
        "5 Infinity, Infinity",
        "Infinity -Infinity, NaN"
    })
    void sumLosesNothingToRoundingOrOverflow(String text, double expected) {
        double[] terms =
                Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
        double[] spread = new double[8192 * terms.length];
        IntStream.range(0, terms.length).forEach(term -> spread[8192 * term] = terms[term]);
        assertThat(List.of(total(terms), total(spread))).containsOnly(expected);
    }

    /** All vertices but the second are one tree, which lies in the blocks of two workers. */
    @Test
    @Tag("slow")
    void treesAreNumberedByTheirLowestVerticesInEveryInterleaving() {
        record Numbering(int[] components, Plan plan, Phase findingTheLowest) {}
        ModelChecker.race(
                () -> {
                    int[] components = new int[16];
                    components[1] = 1;
                    Plan two = new Plan(2, new Grain(16, 8, 1, 16, 2));
                    new ComponentNumbering(two, components, 2, new int[32]).plan();
                    ModelChecker.runPhases(two, 1);
                    return new Numbering(components, two, two.next());
                },
                (numbering, worker) -> numbering.findingTheLowest().run(worker, () -> false, () -> true),
                numbering -> {
                    ModelChecker.runPhases(numbering.plan(), Integer.MAX_VALUE);
                    return numbering.components()[0] == 0;
                });
    }

    private Number total(double[] weights) {
        return total(Arrays.stream(weights).mapToLong(Double::doubleToLongBits).toArray(), false);
    }

    private Number total(long[] weights, boolean exact) {
        int[] edges = IntStream.range(0, weights.length).toArray();
        TotalWeight total = new TotalWeight(
                new EdgeColumns(edges.length, edges.length, edges, edges, weights, exact), edges, edges.length);
        total.plan(plan);
        OneThread.runPhases(plan::next, 1);
        return total.sum();
    }
}
