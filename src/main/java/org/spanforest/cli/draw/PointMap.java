package org.spanforest.cli.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.spaces.PointLocations;

/** Draws vertices where they lie, with their forest and the graph's other edges, or alone. */
public final class PointMap {
    private static final int SIDE = 960;
    private static final int MOST_LABELS = 60;
    private static final int MOST_FAINT_EDGES = 500_000;

    private final Marks marks;
    private final Projection places;
    private final int[] vertices;
    private final List<String> omissions = new ArrayList<>();
    private String remarks = "";

    /** At least one vertex must have a place. */
    public PointMap(PointLocations locations, Marks marks, @Nullable Forest forest) {
        this.marks = marks;
        PointLocations plane = locations;
        if (locations.dimensions() > 2) {
            PrincipalComponents components = PrincipalComponents.of(locations);
            plane = components.plane();
            remarks = " Drawn on two principal components of " + locations.dimensions() + " columns, which show "
                    + Math.round(100 * components.share()) + "% of the variance.";
        }
        int count = plane.coordinates().length / plane.dimensions();
        places = new Projection(plane, count <= MOST_LABELS ? SIDE * 0.6 : SIDE);
        int[] wanted = forest == null ? IntStream.range(0, count).toArray() : marks.verticesOf(forest);
        vertices = Arrays.stream(wanted).filter(places::has).toArray();
        if (vertices.length < wanted.length) {
            omissions.add(wanted.length - vertices.length + " vertices that have no coordinates");
        }
    }

    /** Draws the vertices alone, which must have clusters. */
    public Picture draw(String title) {
        List<LabelPlaces.Place> labels = placeLabels(Stream.empty());
        Svg svg = start(title, marks.summary(null, "points", ""), labels);
        return finish(svg, Math.max(0.5, Math.min(3.5, 125 / Math.sqrt(vertices.length))), labels);
    }

    /** The {@code unit} is that of the weights, or empty. The edges of {@code graph} are drawn faint. */
    public Picture draw(String title, Forest forest, String unit, @Nullable Graph graph) {
        if (graph != null && graph.edgeCount() > MOST_FAINT_EDGES) {
            omissions.add("the unused edges, since the graph has more than " + MOST_FAINT_EDGES);
        }
        List<LabelPlaces.Place> labels = placeLabels(strokes(forest.edgeCount(), forest::source, forest::target));
        Svg svg = start(title, marks.summary(forest, graph == null ? "points" : "vertices", unit), labels);
        double thickness = Math.max(0.3, Math.min(1.6, 60 / Math.sqrt(vertices.length)));
        if (graph != null && graph.edgeCount() <= MOST_FAINT_EDGES) {
            svg.strokes(
                    Svg.RULE,
                    Math.max(0.3, Math.min(1, 60 / Math.sqrt(graph.vertexCount()))),
                    strokes((int) graph.edgeCount(), graph::source, graph::target));
        }
        boolean isSteiner = marks.terminals() != null;
        svg.strokes(
                marks.column() == null ? Svg.colour(0) : Svg.MUTED,
                (isSteiner ? 1.5 : marks.column() == null ? 1 : 0.5) * thickness,
                strokes(forest.edgeCount(), forest::source, forest::target));
        double radius = Math.min(3.5, (marks.column() == null ? 40 : 125) / Math.sqrt(vertices.length));
        return finish(svg, Math.max(thickness, isSteiner && marks.column() == null ? radius / 2 : radius), labels);
    }

    private Stream<double[]> strokes(int edges, IntUnaryOperator sources, IntUnaryOperator targets) {
        return IntStream.range(0, edges)
                .boxed()
                .flatMap(edge -> places.strokes(sources.applyAsInt(edge), targets.applyAsInt(edge)));
    }

    private int[] labelled() {
        int[] wanted = marks.terminals() == null
                ? vertices
                : Arrays.stream(vertices).filter(marks::isTerminal).toArray();
        return wanted.length <= MOST_LABELS ? wanted : new int[0];
    }

    private List<LabelPlaces.Place> placeLabels(Stream<double[]> strokes) {
        int[] labelled = labelled();
        return labelled.length == 0
                ? List.of()
                : LabelPlaces.find(
                        Arrays.stream(labelled).mapToObj(marks.names()).toList(),
                        Arrays.stream(labelled)
                                .mapToDouble(vertex -> places.across[vertex])
                                .toArray(),
                        Arrays.stream(labelled)
                                .mapToDouble(vertex -> places.down[vertex])
                                .toArray(),
                        strokes.toList());
    }

    private Svg start(String title, String summary, List<LabelPlaces.Place> labels) {
        int missing = labelled().length - labels.size();
        List<String> leftOut = Stream.concat(
                        omissions.stream(),
                        Stream.of(missing + (missing == 1 ? " label" : " labels") + " with no room")
                                .filter(text -> missing > 0))
                .toList();
        return new Svg(
                title, summary + remarks + (leftOut.isEmpty() ? "" : " Left out: " + String.join("; ", leftOut) + "."));
    }

    /** Grey marks are drawn first and terminals last, so that what matters lies on top. */
    private Picture finish(Svg svg, double radius, List<LabelPlaces.Place> labels) {
        Colouring colouring = marks.colouring(
                vertices, places.across, places.down, marks.terminals() == null ? Svg.INK : Svg.colour(0));
        Map<String, IntArrayList> byColour = new LinkedHashMap<>(Map.of(Svg.NOISE, new IntArrayList()));
        boolean hasTooltips = vertices.length <= Marks.MOST_TOOLTIPS;
        for (int vertex : vertices) {
            if (!marks.isTerminal(vertex)) {
                // Marks with tooltips keep their order, so that no colour covers the others.
                String colour = colouring.of(vertex);
                byColour.computeIfAbsent(
                                hasTooltips && !colour.equals(Svg.NOISE) ? "" : colour, first -> new IntArrayList())
                        .addInt(vertex);
            }
        }
        byColour.forEach((colour, alike) -> {
            if (hasTooltips) {
                alike.forEachOrderedInt(vertex -> draw(svg, vertex, radius, colouring, true));
            } else {
                svg.strokes(colour, 2 * radius, alike.stream().flatMap(vertex -> places.strokes(vertex, vertex)));
            }
        });
        int[] terminals = Arrays.stream(vertices).filter(marks::isTerminal).toArray();
        Arrays.stream(terminals)
                .forEach(vertex -> draw(
                        svg,
                        vertex,
                        Math.min(3.5, 40 / Math.sqrt(terminals.length)),
                        colouring,
                        terminals.length <= Marks.MOST_TOOLTIPS));
        labels.forEach(label -> svg.text(label.left(), label.middle(), label.text(), "start", Svg.INK));
        places.drawScale(svg);
        colouring.drawLegend(svg);
        return new Picture(svg.toString(), omissions);
    }

    private void draw(Svg svg, int vertex, double radius, Colouring colouring, boolean hasTooltip) {
        marks.draw(
                svg,
                vertex,
                places.across[vertex],
                places.down[vertex],
                radius,
                colouring,
                hasTooltip ? marks.tooltip(vertex) : "");
    }
}
