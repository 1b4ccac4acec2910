package org.spanforest.cli.draw;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanforest.graph.spaces.PointLocations;

/** Puts places into a picture. Both axes have one scale, and a map's is true at its middle latitude. */
final class Projection {
    private static final double KM_PER_DEGREE = 111.195;

    // These have each vertex's place in the picture, or NaN.
    final double[] across;
    final double[] down;

    private final boolean isGeographic;

    /** The width of the whole globe in the picture. */
    private final double fullTurn;

    /** How long a pixel is: in km on a map, and otherwise in the coordinates' unit. */
    private final double pixel;

    Projection(PointLocations locations, double side) {
        isGeographic = locations.isGeographic();
        int count = locations.coordinates().length / locations.dimensions();
        int[] placed = IntStream.range(0, count).filter(locations::has).toArray();
        DoubleSummaryStatistics ys =
                Arrays.stream(placed).mapToDouble(locations::y).summaryStatistics();
        double west = isGeographic
                ? westernmost(
                        Arrays.stream(placed).mapToDouble(locations::x).sorted().toArray())
                : Double.NEGATIVE_INFINITY;
        double squeeze = isGeographic ? Math.max(0.1, Math.cos(Math.toRadians((ys.getMin() + ys.getMax()) / 2))) : 1;
        double[] xs = IntStream.range(0, count)
                .mapToDouble(locations::x)
                .map(x -> squeeze * (x < west ? x + 360 : x))
                .toArray();
        DoubleSummaryStatistics extent =
                Arrays.stream(placed).mapToDouble(point -> xs[point]).summaryStatistics();
        double span = Math.max(extent.getMax() - extent.getMin(), ys.getMax() - ys.getMin());
        across = Arrays.stream(xs)
                .map(x -> Svg.MARGIN + (span == 0 ? 0 * x : (x - extent.getMin()) / span * side))
                .toArray();
        down = IntStream.range(0, count)
                .mapToDouble(point -> Svg.TOP + (span == 0 ? 0 : (ys.getMax() - locations.y(point)) / span * side))
                .toArray();
        pixel = span / side * (isGeographic ? KM_PER_DEGREE : 1);
        fullTurn = isGeographic && span > 0 ? 360 * squeeze / span * side : Double.POSITIVE_INFINITY;
    }

    boolean has(int vertex) {
        return !Double.isNaN(across[vertex]);
    }

    /**
     * An edge that goes round the back of the map leaves it on both sides. One with an end that has no place is not
     * drawn.
     */
    Stream<double[]> strokes(int one, int other) {
        double run = across[other] - across[one];
        if (Double.isNaN(run)) {
            return Stream.empty();
        }
        if (Math.abs(run) <= fullTurn / 2) {
            return Stream.of(new double[] {across[one], down[one], across[other], down[other]});
        }
        double stub = -Math.copySign(Svg.MARGIN / 2.0, run);
        return Stream.of(
                new double[] {across[one], down[one], across[one] + stub, down[one]},
                new double[] {across[other], down[other], across[other] - stub, down[other]});
    }

    /** Draws a bar below all places, whose length is 1, 2 or 5 times a power of ten. */
    void drawScale(Svg svg) {
        if (pixel >= Double.MIN_NORMAL) {
            double foot = Arrays.stream(down).filter(Double::isFinite).max().orElse(Svg.TOP) + 36;
            double length = Axis.roundBelow(160 * pixel);
            double right = Svg.MARGIN + length / pixel;
            svg.line(Svg.MUTED, false, Svg.MARGIN, foot - 4, Svg.MARGIN, foot, right, foot, right, foot - 4);
            svg.text(right + 8, foot - 2, Svg.number(length) + (isGeographic ? " km" : ""), "start", Svg.MUTED);
        }
    }

    /** The map is cut in the widest gap between longitudes. */
    private static double westernmost(double[] sorted) {
        double west = sorted[0];
        double widest = sorted[0] + 360 - sorted[sorted.length - 1];
        for (int index = 1; index < sorted.length; index++) {
            if (sorted[index] - sorted[index - 1] > widest) {
                widest = sorted[index] - sorted[index - 1];
                west = sorted[index];
            }
        }
        return west;
    }
}
