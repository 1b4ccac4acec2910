package org.spanforest.graph.columns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.graph.Objective;

class WeightRangeTest {
    /** The ring's quarters and the infinities, each with its neighbours, and some longs from all over. */
    private static final long[] LONGS = LongStream.concat(
                    LongStream.of(0, 1L << 62, Double.doubleToLongBits(Double.POSITIVE_INFINITY))
                            .flatMap(bits -> LongStream.of(bits, -bits, bits | Long.MIN_VALUE))
                            .flatMap(bits -> LongStream.of(bits - 2, bits - 1, bits, bits + 1, bits + 2)),
                    new SplittableRandom(1).longs(100))
            .toArray();

    @ParameterizedTest
    @CsvSource({"true, MINIMUM", "true, MAXIMUM", "false, MINIMUM", "false, MAXIMUM"})
    void holdsExactlyTheWeightsThatRankAtMostItsLimit(boolean exact, Objective objective) {
        WeightOrder order = new WeightOrder(exact, objective == Objective.MAXIMUM);
        for (long limit : LONGS) {
            WeightRange range = order.upTo(limit);
            for (long weight : LONGS) {
                assertThat(range.count(weight))
                        .as("weight %x, limit %x", weight, limit)
                        .isEqualTo(order.rank(weight) <= limit ? 1 : 0);
            }
        }
    }
}
