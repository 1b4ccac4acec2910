package org.spanforest.cli.draw;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.spanforest.analysis.NestedCluster;

/**
 * Draws a condensed tree from left to right, as the distance falls. A cluster is a bar from its birth to its end, as
 * high as it is large, and its children lie beside it within its height.
 */
public final class HierarchyPicture {
    private static final int WIDTH = 820;
    private static final int HEIGHT = 560;
    private static final int LEFT = Svg.MARGIN + 16;
    private static final double LEAST_HEIGHT = 0.25;
    private static final double LINE_HEIGHT = 12;

    private HierarchyPicture() {}

    public static String draw(List<NestedCluster> tree, IntFunction<String> labels) {
        double pixels = (double) HEIGHT / tree.get(0).size();
        long hidden = tree.stream()
                .filter(cluster -> cluster.size() * pixels < LEAST_HEIGHT)
                .count();
        long chosen = tree.stream().filter(cluster -> cluster.label() >= 0).count();
        Svg svg = new Svg(
                "HDBSCAN's condensed tree",
                tree.size() + " nested clusters of " + tree.get(0).size() + " points, by distance; the " + chosen
                        + " chosen ones are in colour."
                        + (hidden == 0 ? "" : " Left out: " + hidden + " too small to see."));
        double greatest = tree.stream()
                .mapToDouble(NestedCluster::end)
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        Axis axis = new Axis(0, greatest * 1.02, LEFT + WIDTH, LEFT);
        for (double tick : axis.ticks()) {
            svg.line(Svg.RULE, false, axis.place(tick), Svg.TOP + 6, axis.place(tick), Svg.TOP + 14 + HEIGHT);
            svg.text(axis.place(tick), Svg.TOP - 4, Svg.number(tick), "middle", Svg.MUTED);
        }
        double[] tops = topsOf(tree, pixels);
        int colour = 0;
        for (NestedCluster cluster : tree.stream()
                .sorted(Comparator.comparingDouble(any -> tops[any.id()]))
                .toList()) {
            double height = cluster.size() * pixels;
            if (height >= LEAST_HEIGHT) {
                double left = axis.place(cluster.birth());
                // A margin keeps siblings apart.
                double margin = Math.min(1, height / 8);
                svg.box(
                        left,
                        tops[cluster.id()] + margin,
                        Math.max(0.5, axis.place(cluster.end()) - left - 0.5),
                        height - 2 * margin,
                        cluster.label() < 0 ? Svg.NOISE : Svg.colour(colour++),
                        describe(cluster, labels));
            }
            if (cluster.label() >= 0 && height >= LINE_HEIGHT) {
                svg.text(
                        LEFT + WIDTH + 10,
                        tops[cluster.id()] + height / 2,
                        "cluster " + cluster.label() + ": " + cluster.size() + " points",
                        "start",
                        Svg.INK);
            }
        }
        return svg.toString();
    }

    /** The children of a cluster are stacked around its middle. */
    private static double[] topsOf(List<NestedCluster> tree, double pixels) {
        double[] unused = tree.stream().mapToDouble(NestedCluster::size).toArray();
        tree.stream().skip(1).forEach(child -> unused[child.parent()] -= child.size());
        double[] tops = new double[tree.size()];
        double[] nextChild = new double[tree.size()];
        for (NestedCluster cluster : tree) {
            tops[cluster.id()] = cluster.parent() < 0 ? Svg.TOP + 10 : nextChild[cluster.parent()];
            nextChild[cluster.id()] = tops[cluster.id()] + unused[cluster.id()] * pixels / 2;
            if (cluster.parent() >= 0) {
                nextChild[cluster.parent()] += cluster.size() * pixels;
            }
        }
        return tops;
    }

    private static String describe(NestedCluster cluster, IntFunction<String> labels) {
        return (cluster.label() < 0 ? "" : "cluster " + cluster.label() + ": ") + cluster.size() + " points around "
                + labels.apply(cluster.centre()) + ", from " + Svg.number(cluster.birth()) + " to "
                + Svg.number(cluster.end()) + ", stability " + Svg.number(cluster.stability());
    }
}
