package org.spanforest.engine.distances.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeastValuesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 11, 12, 17, 40, 3000})
    void keepsTheLeastInAnyOrderAndWithAnyTies(int wanted) {
        Random random = new Random(wanted);
        LeastValues least = new LeastValues(wanted);
        List<IntToDoubleFunction> orders = List.of(
                item -> item, item -> 1e6 - item, item -> 5, item -> random.nextInt(3), item -> random.nextDouble());
        for (IntToDoubleFunction order : orders) {
            for (int count : new int[] {wanted, wanted + 6, wanted + wanted / 2, 9 * wanted}) {
                double[] values = IntStream.range(0, count).mapToDouble(order).toArray();
                double[] expected = Arrays.stream(values).sorted().limit(wanted).toArray();
                least.clear();
                IntStream.range(0, count).forEach(item -> least.add(values[item], item));
                assertThat(least.bound()).isFinite().isGreaterThanOrEqualTo(expected[wanted - 1]);
                assertThat(least.select()).isEqualTo(expected[wanted - 1]);
                int[] items = new int[wanted];
                least.copyItems(items, 0, wanted);
                assertThat(Arrays.stream(items)
                                .distinct()
                                .mapToDouble(item -> values[item])
                                .sorted()
                                .toArray())
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void tooFewValuesHaveNoBound() {
        LeastValues least = new LeastValues(2);
        least.add(1, 0);
        assertThat(List.of(least.bound(), least.select())).containsOnly(Double.POSITIVE_INFINITY);
    }
}
