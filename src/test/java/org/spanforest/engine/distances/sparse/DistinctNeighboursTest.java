package org.spanforest.engine.distances.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistinctNeighboursTest {
    /** The selection changes above 32 neighbours, and the hash table grows from 512 on. */
    @ParameterizedTest
    @CsvSource({"1, 1", "32, 5", "32, 32", "32, 33", "33, 5", "33, 33", "511, 100", "512, 1", "5000, 4000"})
    void givesTheDistanceThatSortingTheLeastOfEachNeighbourGives(int degree, int rank) {
        Random random = new Random(degree);
        DistinctNeighbours distinct = new DistinctNeighbours(degree, rank);
        for (int vertex = 0; vertex < 20; vertex++) {
            int[] neighbours =
                    random.ints(0, Integer.MAX_VALUE).distinct().limit(degree).toArray();
            Map<Integer, Double> least = new HashMap<>();
            for (int edge = 0; edge < 2 * degree; edge++) {
                // Each vertex lies further out than the one before, so that a value left over would be chosen.
                double distance = vertex + random.nextDouble();
                distinct.add(neighbours[edge % degree], Double.doubleToRawLongBits(distance));
                least.merge(neighbours[edge % degree], distance, Math::min);
            }

            assertThat(distinct.takeDistanceAtRank())
                    .isEqualTo(least.values().stream()
                            .sorted()
                            .skip(rank - 1)
                            .findFirst()
                            .orElse(Double.POSITIVE_INFINITY));
        }
    }
}
