package org.spanforest.cli.draw;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.spanforest.analysis.trees.Rooting;

/**
 * Felsenstein's equal-angle layout. Each branch gets a wedge in proportion to its leaves, and stays inside it, so no
 * two edges cross. That needs wedges of at most half a turn, so each tree is laid out from the node that parts its
 * leaves most evenly. The trees are then put side by side, in rows.
 */
final class EqualAngleLayout {
    final double[] xs;
    final double[] ys;

    private final Rooting rooted;

    /** The nodes, each after its parent. */
    private final int[] order;

    /** Each node has a parent before it, or -1, and the length of the edge to that. */
    EqualAngleLayout(int[] parents, double[] lengths) {
        int count = parents.length;
        int[] lower =
                IntStream.range(0, count).filter(node -> parents[node] >= 0).toArray();
        int[] leaves = ownLeaves(parents);
        rooted = new Rooting(
                count,
                lower.length,
                edge -> lower[edge],
                edge -> parents[lower[edge]],
                centres(parents, leaves.clone()));
        order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingInt(rooted::depth))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int index = count - 1; index >= 0 && rooted.depth(order[index]) > 0; index--) {
            leaves[rooted.parent(order[index])] += leaves[order[index]];
        }
        xs = new double[count];
        ys = new double[count];
        int[] roots = new int[count];
        // This is where the next child's wedge starts, in leaves.
        int[] taken = new int[count];
        for (int node : order) {
            int parent = rooted.parent(node);
            roots[node] = parent < 0 ? node : roots[parent];
            if (parent >= 0) {
                taken[node] = taken[parent];
                taken[parent] += leaves[node];
                double angle = 2 * Math.PI * (taken[node] + leaves[node] / 2.0) / leaves[roots[node]];
                double length = lengths[lower[rooted.edgeAbove(node)]];
                xs[node] = xs[parent] + length * Math.sin(angle);
                ys[node] = ys[parent] - length * Math.cos(angle);
            }
        }
        pack(roots);
    }

    /** Returns 1 for each node with at most one edge, and 0 for the others. */
    private static int[] ownLeaves(int[] parents) {
        int[] degrees = new int[parents.length];
        IntStream.range(0, parents.length).filter(node -> parents[node] >= 0).forEach(node -> {
            degrees[node]++;
            degrees[parents[node]]++;
        });
        return Arrays.stream(degrees).map(degree -> degree <= 1 ? 1 : 0).toArray();
    }

    /**
     * The nodes that have more than half of their tree's leaves below them form a path from its top. This returns the
     * last of each.
     */
    private static int[] centres(int[] parents, int[] leaves) {
        for (int node = parents.length - 1; node >= 0; node--) {
            if (parents[node] >= 0) {
                leaves[parents[node]] += leaves[node];
            }
        }
        int[] tops = new int[parents.length];
        Map<Integer, Integer> centres = new HashMap<>();
        for (int node = 0; node < parents.length; node++) {
            tops[node] = parents[node] < 0 ? node : tops[parents[node]];
            if (2 * leaves[node] > leaves[tops[node]]) {
                centres.put(tops[node], node);
            }
        }
        return centres.values().stream().mapToInt(Integer::intValue).toArray();
    }

    private void pack(int[] roots) {
        Map<Integer, Box> boxes = new LinkedHashMap<>();
        Arrays.stream(order)
                .forEach(node ->
                        boxes.computeIfAbsent(roots[node], first -> new Box()).add(xs[node], ys[node]));
        double area = boxes.values().stream()
                .mapToDouble(box -> Math.pow(Math.max(box.width(), box.height()), 2))
                .sum();
        double gap = area == 0 ? 1 : Math.sqrt(area / Math.max(400, 2.0 * boxes.size()));
        double widest = Math.max(
                boxes.values().stream().mapToDouble(Box::width).max().orElse(0),
                Math.sqrt(boxes.values().stream()
                        .mapToDouble(box -> (box.width() + gap) * (box.height() + gap))
                        .sum()));
        double left = 0;
        double top = 0;
        double bottom = 0;
        for (Box box : boxes.values().stream()
                .sorted(Comparator.comparingDouble(any -> -any.height()))
                .toList()) {
            if (left > 0 && left + box.width() > widest) {
                left = 0;
                top = bottom + gap;
            }
            box.left = left;
            box.top = top;
            left += box.width() + gap;
            bottom = Math.max(bottom, top + box.height());
        }
        for (int node : order) {
            Box box = requireNonNull(boxes.get(roots[node]));
            xs[node] += box.left - box.across.getMin();
            ys[node] += box.top - box.down.getMin();
        }
    }

    /** The extent of a tree, and where it goes. */
    private static final class Box {
        final DoubleSummaryStatistics across = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics down = new DoubleSummaryStatistics();
        double left;
        double top;

        void add(double x, double y) {
            across.accept(x);
            down.accept(y);
        }

        double width() {
            return across.getMax() - across.getMin();
        }

        double height() {
            return down.getMax() - down.getMin();
        }
    }
}
