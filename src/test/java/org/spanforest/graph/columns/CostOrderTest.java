package org.spanforest.graph.columns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CostOrderTest {
    @Test
    void sortsAllDoublesAndKeepsTheOrderOfTies() {
        Random random = new Random(1);
        double[] kinds = random.longs(300)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        System.arraycopy(new double[] {0, -0.0, 1, Math.nextUp(1.0), 1 / 0.0, -1 / 0.0}, 0, kinds, 0, 6);
        double[] costs = random.ints(3000, 0, kinds.length)
                .mapToDouble(kind -> kinds[kind])
                .toArray();
        assertThat(IntStream.of(CostOrder.of(costs)).boxed().toList())
                .isEqualTo(IntStream.range(0, costs.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(index -> costs[index]))
                        .toList());
    }
}
