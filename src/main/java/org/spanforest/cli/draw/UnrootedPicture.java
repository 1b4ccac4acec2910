package org.spanforest.cli.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.spanforest.analysis.trees.Rooting;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.text.Listing;

/**
 * Draws a forest with lengths that follow its weights. Vertices at distance 0 are one <i>node</i>, a disc with their
 * area, which is divided by their colours. Of a very large forest it draws the largest trees, as far from their centres
 * as the limit allows.
 */
final class UnrootedPicture {
    private static final int MOST_VERTICES = 20_000;
    private static final int MOST_LABELS = 200;
    private static final int NAMES_IN_TOOLTIP = 20;
    private static final int GREATEST_RADIUS = 40;

    /** Room for the discs and labels at the picture's edge. */
    private static final int BORDER = 40;

    private final Forest forest;
    private final Marks marks;
    private final Rooting rooted;
    private final int[] vertices;
    private final int omitted;

    // These have an entry for each node. Its first vertex is the one nearest to its tree's centre.
    private final List<IntArrayList> members = new ArrayList<>();
    private final IntArrayList parents = new IntArrayList();

    // These have the place of each vertex that is drawn.
    private final double[] across;
    private final double[] down;

    UnrootedPicture(Forest forest, Marks marks, int[] wanted) {
        this.forest = forest;
        this.marks = marks;
        rooted = new Rooting(forest.vertexCount(), forest.edgeCount(), forest::source, forest::target);
        int[] sizes = new int[forest.componentCount()];
        Arrays.stream(wanted).forEach(vertex -> sizes[forest.component(vertex)]++);
        vertices = Arrays.stream(wanted)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(vertex -> -sizes[forest.component(vertex)])
                        .thenComparingInt(forest::component)
                        .thenComparingInt(rooted::depth))
                .limit(MOST_VERTICES)
                .mapToInt(Integer::intValue)
                .toArray();
        omitted = wanted.length - vertices.length;
        across = new double[forest.vertexCount()];
        down = new double[across.length];
        int[] nodes = new int[across.length];
        for (int vertex : vertices) {
            int parent = rooted.parent(vertex);
            if (parent != Rooting.NONE && forest.objective() == Objective.MINIMUM && weightAbove(vertex) == 0) {
                nodes[vertex] = nodes[parent];
            } else {
                nodes[vertex] = members.size();
                members.add(new IntArrayList());
                parents.add(parent == Rooting.NONE ? -1 : nodes[parent]);
            }
            members.get(nodes[vertex]).addInt(vertex);
        }
    }

    Picture draw(String title) {
        int[] lower = IntStream.range(0, members.size())
                .filter(node -> parents.getInt(node) >= 0)
                .toArray();
        EdgeLengths lengths = new EdgeLengths(
                Arrays.stream(lower)
                        .mapToDouble(node -> weightAbove(first(node)))
                        .toArray(),
                forest.objective());
        double pixels = place(lengths);
        List<double[]> edges = Arrays.stream(lower)
                .mapToObj(node -> stroke(first(node), first(parents.getInt(node))))
                .toList();
        List<String> omissions = omitted == 0
                ? List.of()
                : List.of(omitted + " vertices, beyond the " + MOST_VERTICES + " at the centres of the largest trees");
        int[] labelled = labelled();
        List<LabelPlaces.Place> labels = LabelPlaces.find(
                Arrays.stream(labelled).mapToObj(marks.names()).toList(),
                Arrays.stream(labelled).mapToDouble(vertex -> across[vertex]).toArray(),
                Arrays.stream(labelled).mapToDouble(vertex -> down[vertex]).toArray(),
                edges);
        Svg svg = new Svg(
                title,
                marks.summary(forest, "vertices", "")
                        + (lengths.isLogarithmic() ? " Lengths are logarithmic." : "")
                        + (members.size() < vertices.length ? " A larger disc holds vertices at distance 0." : "")
                        + (labels.size() == labelled.length
                                ? ""
                                : " " + (labelled.length - labels.size()) + " labels have no room.")
                        + (omitted == 0 ? "" : " Left out: " + omissions.get(0) + "."));
        svg.strokes(Svg.MUTED, members.size() > 2000 ? 0.4 : 0.7, edges.stream());
        Colouring colouring = marks.colouring(vertices, across, down, Svg.colour(0));
        double radius = Math.max(1.2, Math.min(4, 90 / Math.sqrt(vertices.length)));
        members.stream()
                .sorted(Comparator.comparingInt(node -> -node.size()))
                .forEach(node -> drawNode(svg, node, radius, colouring));
        labels.forEach(label -> svg.text(label.left(), label.middle(), label.text(), "start", Svg.INK));
        lengths.drawScale(svg, Arrays.stream(down).max().orElseThrow() + BORDER, pixels);
        colouring.drawLegend(svg);
        return new Picture(svg.toString(), omissions);
    }

    /** Returns how many pixels the longest edge has. */
    private double place(EdgeLengths lengths) {
        EqualAngleLayout layout = new EqualAngleLayout(
                parents.toIntArray(),
                IntStream.range(0, members.size())
                        .mapToDouble(node -> parents.getInt(node) < 0 ? 0 : lengths.of(weightAbove(first(node))))
                        .toArray());
        double extent = DoubleStream.concat(Arrays.stream(layout.xs), Arrays.stream(layout.ys))
                .max()
                .orElseThrow();
        double pixels = extent == 0 ? 1 : Math.max(1400, Math.min(3000, 64 * Math.sqrt(members.size()))) / extent;
        for (int node = 0; node < members.size(); node++) {
            for (int vertex : members.get(node).toIntArray()) {
                across[vertex] = Svg.MARGIN + BORDER + pixels * layout.xs[node];
                down[vertex] = Svg.TOP + BORDER + pixels * layout.ys[node];
            }
        }
        return pixels;
    }

    private void drawNode(Svg svg, IntArrayList node, double unitRadius, Colouring colouring) {
        int first = node.getInt(0);
        boolean hasTooltips = members.size() <= Marks.MOST_TOOLTIPS;
        double radius = Math.min(GREATEST_RADIUS, unitRadius * Math.sqrt(node.size()));
        Map<String, List<Integer>> byColour =
                node.stream().collect(Collectors.groupingBy(colouring::of, TreeMap::new, Collectors.toList()));
        if (byColour.size() == 1) {
            int shown = node.intStream().filter(marks::isTerminal).findFirst().orElse(first);
            marks.draw(
                    svg,
                    shown,
                    across[first],
                    down[first],
                    radius,
                    colouring,
                    hasTooltips ? tooltip(node) + ForestPicture.edgeAbove(first, forest, rooted, marks) : "");
            return;
        }
        double taken = 0;
        for (Map.Entry<String, List<Integer>> part : byColour.entrySet()) {
            double share = (double) part.getValue().size() / node.size();
            svg.slice(
                    across[first],
                    down[first],
                    radius,
                    taken,
                    taken + share,
                    part.getKey(),
                    hasTooltips ? tooltip(part.getValue()) : "");
            taken += share;
        }
    }

    private String tooltip(List<Integer> alike) {
        return Listing.of(alike, NAMES_IN_TOOLTIP, "; ", marks::tooltip);
    }

    private int[] labelled() {
        int[] wanted = marks.terminals() == null
                ? IntStream.range(0, members.size()).map(this::first).toArray()
                : Arrays.stream(vertices).filter(marks::isTerminal).toArray();
        return wanted.length <= MOST_LABELS ? wanted : new int[0];
    }

    private double[] stroke(int one, int other) {
        return new double[] {across[one], down[one], across[other], down[other]};
    }

    private int first(int node) {
        return members.get(node).getInt(0);
    }

    private double weightAbove(int vertex) {
        return forest.weight(rooted.edgeAbove(vertex));
    }
}
