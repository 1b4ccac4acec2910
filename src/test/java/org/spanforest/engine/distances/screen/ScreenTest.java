package org.spanforest.engine.distances.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.testing.Cloud;

class ScreenTest {
    @ParameterizedTest
    @CsvSource({
        "5, 0, 1",
        "8, 1e15, 1",
        "64, 1e6, 1e-3",
        "385, 0, 1",
        "6, 1e149, 1e140",
        "8, 0, 1e-30",
        "9, 0, 1e-161",
        "9, 0, 1e-320"
    })
    void noSumIsBelowItsBoundHoweverFarThePointIs(int dimensions, double offset, double scale) {
        for (Measure measure : List.of(Measure.EUCLIDEAN, Measure.MANHATTAN)) {
            for (Cloud cloud : Cloud.values()) {
                double[] coordinates = cloud.coordinates(60, dimensions, new Random(1));
                // The last twenty points lie outside the block, each eight times as far as the one before.
                Arrays.setAll(
                        coordinates,
                        index -> Math.max(
                                -1e150,
                                Math.min(
                                        1e150,
                                        offset
                                                + Math.scalb(
                                                        scale * coordinates[index],
                                                        3 * Math.max(0, index / dimensions - 39)))));
                assertBounds(PointSpace.of(coordinates.clone(), dimensions, measure));
                coordinates[0] = Math.min(1e150, Math.abs(coordinates[0]) * 1e23);
                assertBounds(PointSpace.of(coordinates, dimensions, measure));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EUCLIDEAN", "MANHATTAN"})
    void pointBeyondTheRangeOfFloatsIsLetThrough(Measure measure) {
        double[] coordinates = Cloud.NORMAL.coordinates(41, 8, new Random(1));
        Arrays.fill(coordinates, 40 * 8, 41 * 8, 1e60);
        assertBounds(PointSpace.of(coordinates, 8, measure));
    }

    @ParameterizedTest
    @CsvSource({"EUCLIDEAN, 0", "MANHATTAN, 0", "EUCLIDEAN, 1e7"})
    void letsThroughLittleMoreThanIsWithinTheLimit(Measure measure, double away) {
        double[] coordinates = Cloud.NORMAL.coordinates(513, 20, new Random(1));
        coordinates[512 * 20] += away;
        PointSpace points = PointSpace.of(coordinates, 20, measure);
        Screen screen = new Screen(points);
        screen.bound(new FloatBlock(points, IntStream.range(0, 512).toArray()), coordinates, 512 * 20);
        double tenth = IntStream.range(0, 512)
                .mapToDouble(other -> raw(points, 512, other))
                .sorted()
                .toArray()[9];
        assertThat(IntStream.iterate(screen.first(tenth), at -> at < 512, at -> screen.next(at + 1, tenth)))
                .hasSizeBetween(10, 11);
    }

    private static void assertBounds(PointSpace points) {
        FloatBlock block = new FloatBlock(points, IntStream.range(0, 40).toArray());
        Screen screen = new Screen(points);
        List<String> missed = new ArrayList<>();
        for (int point = 0; point < points.size(); point++) {
            screen.bound(block, points.coordinates(), point * points.dimensions());
            float[] ownLimits = new float[40];
            for (int other = 0; other < 40; other++) {
                double raw = raw(points, point, other);
                ownLimits[other] = block.scaledLimit(raw);
                int at = screen.first(raw);
                while (at < other) {
                    at = screen.next(at + 1, raw);
                }
                if (at != other || screen.lowerBound(other) > raw) {
                    missed.add(point + " to " + other);
                }
            }
            assertThat(screen.listWithin(0, ownLimits, 3, new int[40])).isEqualTo(37);
        }
        assertThat(missed).isEmpty();
    }

    private static double raw(PointSpace points, int one, int other) {
        double sum = 0;
        for (int axis = 0, width = points.dimensions(); axis < width; axis++) {
            sum += points.measure()
                    .term(points.coordinates()[one * width + axis] - points.coordinates()[other * width + axis]);
        }
        return sum;
    }
}
