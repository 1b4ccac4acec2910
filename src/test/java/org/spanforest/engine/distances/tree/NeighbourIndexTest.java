package org.spanforest.engine.distances.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;

class NeighbourIndexTest {
    private static final int SIZE = 1500;
    private static final int QUERIES = 30;

    /** The points of a lattice are often equally near, also across the border between two nodes. */
    @ParameterizedTest
    @CsvSource({"2, 1", "2, 7", "3, 100", "6, 7"})
    void listsTheNearestPointsAndAllThatTieWithTheLast(int dimensions, int count) {
        int side = (int) Math.ceil(Math.pow(SIZE, 1.0 / dimensions));
        Random random = new Random(1);
        double[] coordinates = new double[(SIZE + QUERIES) * dimensions];
        Arrays.setAll(
                coordinates,
                index -> index < SIZE * dimensions
                        ? Math.floor(index / dimensions / Math.pow(side, index % dimensions)) % side
                        : random.nextInt(2 * side) / 2.0);
        PointSpace all = PointSpace.of(coordinates, dimensions, Measure.EUCLIDEAN);
        NeighbourIndex index = new NeighbourIndex(
                PointSpace.of(Arrays.copyOf(coordinates, SIZE * dimensions), dimensions, Measure.EUCLIDEAN));

        for (int query : IntStream.range(SIZE, SIZE + QUERIES).toArray()) {
            double[] distances = IntStream.range(0, SIZE)
                    .mapToDouble(point -> all.weight(point, query, false))
                    .toArray();
            double[] sorted = Arrays.stream(distances).sorted().toArray();
            NeighbourIndex.Neighbours near = index.nearest(coordinates, query * dimensions, count);

            assertThat(near.distances())
                    .containsExactly(Arrays.stream(sorted)
                            .filter(distance -> distance <= sorted[count - 1])
                            .toArray());
            assertThat(near.points()).doesNotHaveDuplicates();
            assertThat(Arrays.stream(near.points())
                            .mapToDouble(point -> distances[point])
                            .toArray())
                    .containsExactly(near.distances());
        }
    }

    @Test
    void leastDistanceIsThatToTheBoxAroundAllPoints() {
        NeighbourIndex index = new NeighbourIndex(PointSpace.of(new double[] {0, 1, 1, 0}, 2, Measure.EUCLIDEAN));

        assertThat(index.leastDistance(new double[] {4, 5}, 0)).isEqualTo(5);
    }
}
