package org.spanforest.cli.draw;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanforest.common.distances.PointLocations;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;

/**
 * Draws points where they lie, with their tree. Both axes have one scale, and a map's is true at its middle
 * latitude.
 */
public final class PointMap {
    private static final int SIDE = 960;
    private static final int MAX_LABELS = 60;
    private static final int MAX_TOOLTIPS = 1000;

    private final PointLocations locations;
    private final double[] across;
    private final double[] down;

    /** The width of the whole globe in the picture. */
    private final double fullTurn;

    private PointMap(PointLocations locations, int count) {
        this.locations = locations;
        DoubleSummaryStatistics ys =
                IntStream.range(0, count).mapToDouble(locations::y).summaryStatistics();
        double west = locations.isGeographic() ? westernmost(count) : Double.NEGATIVE_INFINITY;
        double squeeze =
                locations.isGeographic() ? Math.max(0.1, Math.cos(Math.toRadians((ys.getMin() + ys.getMax()) / 2))) : 1;
        double[] xs = IntStream.range(0, count)
                .mapToDouble(locations::x)
                .map(x -> squeeze * (x < west ? x + 360 : x))
                .toArray();
        DoubleSummaryStatistics extent = Arrays.stream(xs).summaryStatistics();
        double span = Math.max(extent.getMax() - extent.getMin(), ys.getMax() - ys.getMin());
        double side = count <= MAX_LABELS ? SIDE * 0.6 : SIDE;
        across = Arrays.stream(xs)
                .map(x -> Svg.MARGIN + (span == 0 ? 0 : (x - extent.getMin()) / span * side))
                .toArray();
        down = IntStream.range(0, count)
                .mapToDouble(point -> Svg.TOP + (span == 0 ? 0 : (ys.getMax() - locations.y(point)) / span * side))
                .toArray();
        fullTurn = locations.isGeographic() && span > 0 ? 360 * squeeze / span * side : Double.POSITIVE_INFINITY;
    }

    public static String draw(Forest forest, PointLocations locations, IntFunction<String> labels) {
        int count = forest.vertexCount();
        PointMap map = new PointMap(locations, count);
        Svg svg = new Svg(
                (forest.objective() == Objective.MINIMUM ? "Minimum" : "Maximum") + " spanning tree",
                count + " points, total weight " + Svg.number(forest.totalWeight()) + "."
                        + (locations.dimensions() > 2
                                ? " Drawn by the first two of " + locations.dimensions() + " coordinates."
                                : ""));
        double stroke = Math.max(0.3, Math.min(1.6, 60 / Math.sqrt(count)));
        svg.strokes(
                Svg.colour(0),
                stroke,
                IntStream.range(0, forest.edgeCount())
                        .boxed()
                        .flatMap(edge -> map.strokes(forest.source(edge), forest.target(edge))));
        if (count > MAX_TOOLTIPS) {
            svg.strokes(
                    Svg.INK, 2 * stroke, IntStream.range(0, count).boxed().flatMap(point -> map.strokes(point, point)));
        }
        ShortLabels shortLabels = new ShortLabels(
                IntStream.range(0, Math.min(count, MAX_LABELS)).mapToObj(labels).toList());
        for (int point = 0; count <= MAX_TOOLTIPS && point < count; point++) {
            svg.dot(map.across[point], map.down[point], Svg.INK, labels.apply(point));
            if (count <= MAX_LABELS) {
                svg.text(
                        map.across[point] + 7,
                        map.down[point] - 7,
                        shortLabels.of(labels.apply(point)),
                        "start",
                        Svg.INK);
            }
        }
        return svg.toString();
    }

    /** An edge that goes round the back of the map leaves it on both sides. */
    private Stream<double[]> strokes(int one, int other) {
        double run = across[other] - across[one];
        if (Math.abs(run) <= fullTurn / 2) {
            return Stream.of(new double[] {across[one], down[one], across[other], down[other]});
        }
        double stub = -Math.copySign(Svg.MARGIN / 2.0, run);
        return Stream.of(
                new double[] {across[one], down[one], across[one] + stub, down[one]},
                new double[] {across[other], down[other], across[other] - stub, down[other]});
    }

    /** The map is cut in the widest gap between longitudes. */
    private double westernmost(int count) {
        double[] sorted =
                IntStream.range(0, count).mapToDouble(locations::x).sorted().toArray();
        double west = sorted[0];
        double widest = sorted[0] + 360 - sorted[count - 1];
        for (int index = 1; index < count; index++) {
            if (sorted[index] - sorted[index - 1] > widest) {
                widest = sorted[index] - sorted[index - 1];
                west = sorted[index];
            }
        }
        return west;
    }
}
