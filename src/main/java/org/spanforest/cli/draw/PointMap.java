package org.spanforest.cli.draw;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.graph.spaces.PointLocations;

/**
 * Draws points where they lie, with their tree or in the colours of their clusters. Both axes have one scale, and a
 * map's is true at its middle latitude.
 */
public final class PointMap {
    private static final int SIDE = 960;
    private static final int MAX_LABELS = 60;
    private static final int MAX_TOOLTIPS = 1000;

    private static final double KM_PER_DEGREE = 111.195;

    private final PointLocations locations;
    private final double[] across;
    private final double[] down;

    /** The width of the whole globe in the picture. */
    private final double fullTurn;

    /** How long a pixel is: in km on a map, and otherwise in the coordinates' unit. */
    private final double pixel;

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
        pixel = span / side * (locations.isGeographic() ? KM_PER_DEGREE : 1);
        fullTurn = locations.isGeographic() && span > 0 ? 360 * squeeze / span * side : Double.POSITIVE_INFINITY;
    }

    /** The {@code unit} is that of the weights, or empty. */
    public static String draw(Forest forest, String unit, PointLocations locations, IntFunction<String> labels) {
        int count = forest.vertexCount();
        PointMap map = new PointMap(locations, count);
        Supplier<Stream<double[]>> edges = () -> IntStream.range(0, forest.edgeCount())
                .boxed()
                .flatMap(edge -> map.strokes(forest.source(edge), forest.target(edge)));
        List<LabelPlaces.Place> places = map.placeLabels(labels, edges.get());
        Svg svg = map.start(
                (forest.objective() == Objective.MINIMUM ? "Minimum" : "Maximum") + " spanning tree",
                count + " points, total weight " + (Svg.number(forest.totalWeight()) + " " + unit).strip() + ".",
                places);
        double stroke = Math.max(0.3, Math.min(1.6, 60 / Math.sqrt(count)));
        svg.strokes(Svg.colour(0), stroke, edges.get());
        map.drawDots(svg, Svg.INK, IntStream.range(0, count), 2 * stroke, labels);
        return map.finish(svg, places);
    }

    /** Each point has a cluster from 0, or a negative one if it is noise. */
    public static String drawClusters(
            String title, int[] clusters, PointLocations locations, IntFunction<String> labels) {
        PointMap map = new PointMap(locations, clusters.length);
        int count = Arrays.stream(clusters).max().orElse(-1) + 1;
        long noise = Arrays.stream(clusters).filter(cluster -> cluster < 0).count();
        List<LabelPlaces.Place> places = map.placeLabels(labels, Stream.empty());
        Svg svg = map.start(
                title,
                clusters.length + " points in " + count + (count == 1 ? " cluster" : " clusters")
                        + (noise > 0 ? "; " + noise + " in grey are noise." : ".")
                        + (count > Svg.COLOUR_COUNT ? " The colours repeat." : ""),
                places);
        double size = Math.max(1, Math.min(5, 250 / Math.sqrt(clusters.length)));
        IntFunction<String> tooltips =
                point -> labels.apply(point) + (clusters[point] < 0 ? ": noise" : ": cluster " + clusters[point]);
        for (int shade = -1; shade < Math.min(count, Svg.COLOUR_COUNT); shade++) {
            int drawn = shade;
            IntStream points = IntStream.range(0, clusters.length)
                    .filter(point -> Math.max(-1, clusters[point]) % Svg.COLOUR_COUNT == drawn);
            map.drawDots(svg, shade < 0 ? Svg.NOISE : Svg.colour(shade), points, size, tooltips);
        }
        for (int cluster = 0; count <= Svg.COLOUR_COUNT && cluster < count; cluster++) {
            svg.dot(Svg.MARGIN + 4 + 80.0 * cluster, map.foot() + 24, Svg.colour(cluster), "cluster " + cluster);
            svg.text(Svg.MARGIN + 12 + 80.0 * cluster, map.foot() + 24, "cluster " + cluster, "start", Svg.MUTED);
        }
        return map.finish(svg, places);
    }

    private List<LabelPlaces.Place> placeLabels(IntFunction<String> labels, Stream<double[]> strokes) {
        List<String> texts = IntStream.range(0, across.length <= MAX_LABELS ? across.length : 0)
                .mapToObj(labels)
                .toList();
        ShortLabels shortLabels = new ShortLabels(texts);
        return texts.isEmpty()
                ? List.of()
                : LabelPlaces.find(texts.stream().map(shortLabels::of).toList(), across, down, strokes.toList());
    }

    private Svg start(String title, String summary, List<LabelPlaces.Place> places) {
        int missing = across.length <= MAX_LABELS ? across.length - places.size() : 0;
        return new Svg(
                title,
                summary
                        + (locations.dimensions() > 2
                                ? " Drawn by the first two of " + locations.dimensions() + " coordinates."
                                : "")
                        + (missing > 0
                                ? " Left out: " + missing + (missing == 1 ? " label" : " labels") + " with no room."
                                : ""));
    }

    private void drawDots(Svg svg, String colour, IntStream points, double sizeIfMany, IntFunction<String> tooltips) {
        if (across.length > MAX_TOOLTIPS) {
            svg.strokes(colour, sizeIfMany, points.boxed().flatMap(point -> strokes(point, point)));
        } else {
            points.forEach(point -> svg.dot(across[point], down[point], colour, tooltips.apply(point)));
        }
    }

    /** The scale bar is 1, 2 or 5 times a power of ten long. */
    private String finish(Svg svg, List<LabelPlaces.Place> places) {
        places.forEach(place -> svg.text(place.left(), place.middle(), place.text(), "start", Svg.INK));
        if (pixel >= Double.MIN_NORMAL) {
            double most = 160 * pixel;
            double power = Math.pow(10, Math.floor(Math.log10(most)));
            double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
            double right = Svg.MARGIN + length / pixel;
            svg.line(Svg.MUTED, false, Svg.MARGIN, foot() - 4, Svg.MARGIN, foot(), right, foot(), right, foot() - 4);
            svg.text(
                    right + 8,
                    foot() - 2,
                    Svg.number(length) + (locations.isGeographic() ? " km" : ""),
                    "start",
                    Svg.MUTED);
        }
        return svg.toString();
    }

    /** Returns a height below all dots and labels. */
    private double foot() {
        return Arrays.stream(down).max().orElse(Svg.TOP) + 36;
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
