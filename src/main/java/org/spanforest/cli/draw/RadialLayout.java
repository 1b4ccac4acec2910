package org.spanforest.cli.draw;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Lays trees out around a circle. Each vertex has an angle of its own, with its label at the rim, and lies the farther
 * out the deeper it is. A subtree's angles are contiguous, so no two edges cross.
 */
final class RadialLayout {
    private static final double LINE_HEIGHT = 13;
    private static final double HUB = 0.12;
    private static final double ARC_STEP = 0.02;

    private final Svg svg;
    private final IntFunction<List<Integer>> children;
    private final IntFunction<String> captions;
    private final IntFunction<String> tooltips;
    private double rim;
    private double centreX;
    private double centreY;
    private double slot;
    private int taken;

    RadialLayout(
            Svg svg, IntFunction<List<Integer>> children, IntFunction<String> captions, IntFunction<String> tooltips) {
        this.svg = svg;
        this.children = children;
        this.captions = captions;
        this.tooltips = tooltips;
    }

    void draw(List<Integer> roots, Set<Integer> vertices) {
        slot = 2 * Math.PI / vertices.size();
        rim = Math.max(260, LINE_HEIGHT / slot);
        double reach = rim
                + 10
                + vertices.stream()
                        .mapToDouble(vertex -> Svg.widthOf(captions.apply(vertex)))
                        .max()
                        .orElse(0);
        centreX = Svg.MARGIN + reach;
        centreY = Svg.TOP + reach;
        for (int tree = 0; tree < roots.size(); tree++) {
            int root = roots.get(tree);
            double ring = rim * (1 - HUB) / Math.max(4, height(root));
            drawBranch(root, rim - ring * height(root), ring, Svg.colour(tree));
        }
    }

    /** Returns the vertex's angle, which lies amid those of its branches. */
    private double drawBranch(int vertex, double radius, double ring, String colour) {
        List<Integer> below = children.apply(vertex);
        double[] angles = new double[below.size()];
        double own = 0;
        for (int index = 0; index <= angles.length; index++) {
            if (index == angles.length / 2) {
                own = slot * taken++ - Math.PI / 2;
            }
            if (index < angles.length) {
                angles[index] = drawBranch(below.get(index), radius + ring, ring, colour);
            }
        }
        svg.line(Svg.RULE, false, x(radius, own), y(radius, own), x(rim + 4, own), y(rim + 4, own));
        for (double angle : angles) {
            svg.line(colour, false, elbow(radius, own, angle, radius + ring));
        }
        svg.dot(x(radius, own), y(radius, own), colour, tooltips.apply(vertex));
        svg.spoke(x(rim + 8, own), y(rim + 8, own), own, captions.apply(vertex));
        return own;
    }

    /** Returns a line that runs along the circle, and then outwards. */
    private double[] elbow(double radius, double from, double to, double outer) {
        int steps = 1 + (int) (Math.abs(to - from) / ARC_STEP);
        double[] points = new double[2 * steps + 4];
        for (int step = 0; step <= steps + 1; step++) {
            double angle = from + (to - from) * Math.min(step, steps) / steps;
            points[2 * step] = x(step > steps ? outer : radius, angle);
            points[2 * step + 1] = y(step > steps ? outer : radius, angle);
        }
        return points;
    }

    private int height(int vertex) {
        int height = 0;
        for (int child : children.apply(vertex)) {
            height = Math.max(height, 1 + height(child));
        }
        return height;
    }

    private double x(double radius, double angle) {
        return centreX + radius * Math.cos(angle);
    }

    private double y(double radius, double angle) {
        return centreY + radius * Math.sin(angle);
    }
}
