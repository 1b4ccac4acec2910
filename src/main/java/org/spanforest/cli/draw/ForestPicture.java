package org.spanforest.cli.draw;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.spanforest.analysis.trees.Rooting;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;

/**
 * Draws each tree from its centre to the right, with a row for each leaf, so that no label overlaps another; or, if
 * that would be a long strip, around a {@link RadialLayout}. Of a large forest it draws the largest trees, as far from
 * their centres as the limit allows.
 */
public final class ForestPicture {
    static final int MAX_VERTICES = 500;

    private static final int MAX_IN_ROWS = 80;
    private static final int ROW = 20;

    private final Forest forest;
    private final IntFunction<String> labels;
    private final Rooting rooted;
    private final List<Integer> roots = new ArrayList<>();
    private final Map<Integer, List<Integer>> children = new HashMap<>();
    private final int[] hiddenChildren;
    private final ShortLabels shortLabels;
    private final Svg svg;
    private double nextRow = Svg.TOP;

    public static String draw(Forest forest, IntFunction<String> labels) {
        ForestPicture picture = new ForestPicture(forest, labels);
        if (picture.children.size() > MAX_IN_ROWS) {
            new RadialLayout(picture.svg, picture::childrenOf, picture::caption, picture::tooltip)
                    .draw(picture.roots, picture.children.keySet());
            return picture.svg.toString();
        }
        for (int tree = 0; tree < picture.roots.size(); tree++) {
            picture.drawTree(picture.roots.get(tree), Svg.colour(tree));
        }
        return picture.svg.toString();
    }

    private ForestPicture(Forest forest, IntFunction<String> labels) {
        this.forest = forest;
        this.labels = labels;
        rooted = new Rooting(forest.vertexCount(), forest.edgeCount(), forest::source, forest::target);
        hiddenChildren = new int[forest.vertexCount()];
        chooseVertices();
        shortLabels =
                new ShortLabels(children.keySet().stream().map(labels::apply).toList());
        int omitted = forest.vertexCount() - children.size();
        String total =
                forest.hasExactWeights() ? forest.exactTotalWeight().toString() : Svg.number(forest.totalWeight());
        svg = new Svg(
                (forest.objective() == Objective.MINIMUM ? "Minimum" : "Maximum") + " spanning forest",
                forest.vertexCount() + " vertices in " + forest.componentCount()
                        + (forest.componentCount() == 1 ? " tree" : " trees") + ", total weight " + total + "."
                        + (omitted == 0
                                ? ""
                                : " Left out: " + omitted + " vertices and " + (forest.componentCount() - roots.size())
                                        + " whole trees; (+k) marks k branches that are not drawn."));
    }

    private void chooseVertices() {
        int[] sizes = new int[forest.componentCount()];
        for (int vertex = 0; vertex < forest.vertexCount(); vertex++) {
            sizes[forest.component(vertex)]++;
            if (rooted.parent(vertex) != Rooting.NONE) {
                hiddenChildren[rooted.parent(vertex)]++;
            }
        }
        Comparator<Integer> prominence = Comparator.<Integer>comparingInt(vertex -> -sizes[forest.component(vertex)])
                .thenComparingInt(forest::component)
                .thenComparingInt(rooted::depth)
                .thenComparingInt(vertex -> vertex);
        NavigableSet<Integer> chosen = new TreeSet<>(prominence);
        for (int vertex = 0; vertex < forest.vertexCount(); vertex++) {
            if (chosen.size() < MAX_VERTICES || prominence.compare(vertex, chosen.last()) < 0) {
                chosen.add(vertex);
            }
            if (chosen.size() > MAX_VERTICES) {
                chosen.pollLast();
            }
        }
        for (int vertex : chosen) {
            children.put(vertex, new ArrayList<>());
            int parent = rooted.parent(vertex);
            (parent == Rooting.NONE ? roots : childrenOf(parent)).add(vertex);
            if (parent != Rooting.NONE) {
                hiddenChildren[parent]--;
            }
        }
    }

    private void drawTree(int root, String colour) {
        drawBranch(root, Svg.MARGIN + 4, colour);
        nextRow += ROW / 2.0;
    }

    /** Returns the height at which the vertex was drawn. */
    private double drawBranch(int vertex, double x, String colour) {
        String label = caption(vertex);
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
        svg.dot(x, y, colour, labels.apply(vertex));
        svg.text(x + 7, y, label, "start", Svg.INK);
        return y;
    }

    private String caption(int vertex) {
        return shortLabels.of(labels.apply(vertex))
                + (hiddenChildren[vertex] > 0 ? " (+" + hiddenChildren[vertex] + ")" : "");
    }

    private String tooltip(int vertex) {
        return labels.apply(vertex)
                + (rooted.parent(vertex) == Rooting.NONE
                        ? ""
                        : ": " + weightAbove(vertex) + " from " + labels.apply(rooted.parent(vertex)));
    }

    private String weightAbove(int vertex) {
        return Svg.number(forest.weight(rooted.edgeAbove(vertex)));
    }

    private List<Integer> childrenOf(int vertex) {
        return requireNonNull(children.get(vertex));
    }
}
