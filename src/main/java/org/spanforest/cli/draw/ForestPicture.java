package org.spanforest.cli.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.spanforest.analysis.trees.Rooting;
import org.spanforest.graph.Forest;

/**
 * Draws a forest without coordinates. A small one has each tree from its centre to the right, with a row for each leaf,
 * so that every name and weight can be read. A larger one is an {@link UnrootedPicture}.
 */
public final class ForestPicture {
    private static final int MOST_IN_ROWS = 80;
    private static final int ROW = 20;

    private final Forest forest;
    private final Marks marks;
    private final Rooting rooted;
    private final Map<Integer, List<Integer>> children = new HashMap<>();
    private final ShortLabels shortLabels;
    private final Colouring colouring;
    private final Svg svg;
    private double nextRow = Svg.TOP;

    public static Picture draw(String title, Forest forest, Marks marks) {
        int[] vertices = marks.verticesOf(forest);
        if (vertices.length > MOST_IN_ROWS) {
            return new UnrootedPicture(forest, marks, vertices).draw(title);
        }
        ForestPicture picture = new ForestPicture(title, forest, marks, vertices);
        Map<Integer, Long> sizes = Arrays.stream(vertices)
                .boxed()
                .collect(Collectors.groupingBy(forest::component, Collectors.counting()));
        List<Integer> roots = picture.childrenOf(Rooting.NONE).stream()
                .sorted(Comparator.<Integer>comparingLong(root -> -sizes.getOrDefault(forest.component(root), 0L))
                        .thenComparingInt(forest::component))
                .toList();
        for (int tree = 0; tree < roots.size(); tree++) {
            picture.drawBranch(
                    roots.get(tree),
                    Svg.MARGIN + 4,
                    picture.colouring.legend().isEmpty() ? Svg.colour(tree) : Svg.MUTED);
            picture.nextRow += ROW / 2.0;
        }
        picture.colouring.drawLegend(picture.svg);
        return new Picture(picture.svg.toString(), List.of());
    }

    private ForestPicture(String title, Forest forest, Marks marks, int[] vertices) {
        this.forest = forest;
        this.marks = marks;
        rooted = new Rooting(forest.vertexCount(), forest.edgeCount(), forest::source, forest::target);
        Arrays.stream(vertices)
                .forEach(vertex -> children.computeIfAbsent(rooted.parent(vertex), first -> new ArrayList<>())
                        .add(vertex));
        shortLabels =
                new ShortLabels(Arrays.stream(vertices).mapToObj(marks.names()).toList());
        double[] nowhere = new double[forest.vertexCount()];
        colouring = marks.colouring(vertices, nowhere, nowhere, Svg.NOISE);
        svg = new Svg(title, marks.summary(forest, "vertices", ""));
    }

    /** Returns the height at which the vertex was drawn. */
    private double drawBranch(int vertex, double x, String colour) {
        String label = shortLabels.of(marks.names().apply(vertex));
        List<Integer> below = childrenOf(vertex);
        double fork = x + Svg.widthOf(label) + 18;
        double reach = below.stream()
                        .mapToDouble(child -> Svg.widthOf(weightAbove(child)))
                        .max()
                        .orElse(0)
                + 14;
        double[] rows = below.stream()
                .mapToDouble(child -> drawBranch(child, fork + reach, colour))
                .toArray();
        double y = rows.length == 0 ? nextRow : (rows[0] + rows[rows.length - 1]) / 2;
        if (rows.length == 0) {
            nextRow += ROW;
        } else {
            svg.line(colour, false, fork - 8, y, fork, y);
        }
        for (int index = 0; index < rows.length; index++) {
            svg.line(colour, false, fork, y, fork, rows[index], fork + reach, rows[index]);
            svg.text(fork + 4, rows[index] - 8, weightAbove(below.get(index)), "start", Svg.MUTED);
        }
        Colouring own = colouring.legend().isEmpty() ? new Colouring(any -> colour, "", List.of(), false) : colouring;
        marks.draw(svg, vertex, x, y, 3.5, own, marks.tooltip(vertex) + edgeAbove(vertex, forest, rooted, marks));
        svg.text(x + 7, y, label, "start", Svg.INK);
        return y;
    }

    /** Returns the end of a tooltip, with the weight of a vertex's edge towards the centre. */
    static String edgeAbove(int vertex, Forest forest, Rooting rooted, Marks marks) {
        int parent = rooted.parent(vertex);
        return parent == Rooting.NONE
                ? ""
                : "; " + Svg.number(forest.weight(rooted.edgeAbove(vertex))) + " from "
                        + marks.names().apply(parent);
    }

    private String weightAbove(int vertex) {
        return Svg.brief(forest.weight(rooted.edgeAbove(vertex)));
    }

    private List<Integer> childrenOf(int vertex) {
        return children.getOrDefault(vertex, List.of());
    }
}
