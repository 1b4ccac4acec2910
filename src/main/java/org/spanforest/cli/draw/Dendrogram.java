package org.spanforest.cli.draw;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spanforest.analysis.Clusters;
import org.spanforest.analysis.Linkage;
import org.spanforest.graph.Objective;

/** Draws the merges of a linkage, in the {@link DendrogramRows} that fit. Separate components are not joined. */
public final class Dendrogram {
    private static final int ROW = 16;
    private static final int WIDTH = 620;

    /**
     * A folded picture's axis goes this many times as far as the cut, so that the merges below the cut can be told
     * apart.
     */
    private static final int REACH = 3;

    /** Where a branch ends. */
    private record Tip(double x, double y) {}

    private final DendrogramRows rows;
    private final Marks marks;
    private final Clusters clusters;

    /** The vertices of each row. */
    private final Map<Integer, int[]> members = new HashMap<>();

    private final ShortLabels shortLabels;
    private final Colouring colouring;
    private final double left;
    private final Axis axis;
    private final Svg svg;
    private int coloured;
    private double nextRow = Svg.TOP + ROW;

    public static String draw(Linkage linkage, Clusters clusters, OptionalDouble threshold, Marks marks) {
        Dendrogram picture = new Dendrogram(linkage, clusters, threshold, marks);
        picture.drawAxis();
        picture.rows.tops.forEach(top -> picture.drawBranch(top, Svg.MUTED));
        threshold.ifPresent(picture::drawThreshold);
        picture.colouring.drawLegend(picture.svg);
        return picture.svg.toString();
    }

    private Dendrogram(Linkage linkage, Clusters clusters, OptionalDouble threshold, Marks marks) {
        this.marks = marks;
        this.clusters = clusters;
        rows = new DendrogramRows(linkage, clusters.count());
        List<Integer> nodes = rows.tops.stream().flatMap(rows::nodesOf).toList();
        nodes.stream().filter(rows::isRow).forEach(row -> members.put(row, rows.verticesOf(row)));
        shortLabels = new ShortLabels(members.values().stream()
                .map(row -> marks.names().apply(row[0]))
                .toList());
        colouring = marks.colouring(
                members.values().stream().flatMapToInt(Arrays::stream).toArray(), new double[0], new double[0], "");
        left = Svg.MARGIN
                + members.keySet().stream()
                        .map(this::label)
                        .mapToDouble(Svg::widthOf)
                        .max()
                        .orElse(0)
                + 8;
        DoubleSummaryStatistics all = heights(nodes.stream(), threshold);
        DoubleSummaryStatistics below = heights(nodes.stream().filter(node -> node < rows.firstAboveCut), threshold);
        boolean rises = linkage.forest().objective() == Objective.MINIMUM;
        double low = all.getCount() == 0 ? 0 : rises ? Math.min(0, all.getMin()) : all.getMin();
        double high = all.getCount() == 0 ? 1 : all.getMax();
        double reach = rows.isFolded && rises && below.getMax() > low
                ? Math.min(high, low + REACH * (below.getMax() - low))
                : high;
        axis = rises ? new Axis(low, reach, left + 8, left + WIDTH) : new Axis(low, high, left + WIDTH, left + 8);
        int hidden = clusters.count() - rows.clusters.cardinality();
        svg = new Svg(
                "Single linkage",
                rows.vertices + " vertices in " + clusters.count()
                        + (clusters.count() == 1 ? " cluster." : " clusters.")
                        + (rows.isFolded
                                ? " (+k) marks k more vertices in a row, whose bar ends at their last merge."
                                : "")
                        + (axis.holds(high) ? "" : " Dashed merges lie beyond the axis.")
                        + (hidden == 0 ? "" : " Left out: the " + hidden + " smallest clusters."));
    }

    private DoubleSummaryStatistics heights(Stream<Integer> nodes, OptionalDouble threshold) {
        return DoubleStream.concat(
                        nodes.filter(node -> node >= rows.vertices).mapToDouble(rows::height), threshold.stream())
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private void drawAxis() {
        double bottom = nextRow + ROW * (members.size() - 0.5);
        for (double tick : axis.ticks()) {
            svg.line(Svg.RULE, false, axis.place(tick), Svg.TOP + 6, axis.place(tick), bottom);
            svg.text(axis.place(tick), Svg.TOP - 4, Svg.number(tick), "middle", Svg.MUTED);
            svg.text(axis.place(tick), bottom + 10, Svg.number(tick), "middle", Svg.MUTED);
        }
    }

    private void drawThreshold(double threshold) {
        double x = axis.place(threshold);
        svg.line(Svg.INK, true, x, Svg.TOP + 6, x, nextRow + 14);
        svg.text(x, nextRow + 24, "threshold " + Svg.number(threshold), "middle", Svg.INK);
    }

    /** The colours of clusters go round in the order of drawing, so that neighbours differ. */
    private Tip drawBranch(int node, String outerColour) {
        boolean isCluster = rows.clusters.get(node);
        String colour =
                isCluster && rows.size(node) > 1 && marks.column() == null ? Svg.colour(coloured++) : outerColour;
        double firstRow = nextRow;
        Tip tip = rows.isRow(node) ? drawRow(node, colour) : drawMerge(node, colour);
        if (isCluster && rows.isFolded) {
            svg.text(
                    left + WIDTH + 16,
                    (firstRow + nextRow - ROW) / 2,
                    "cluster " + clusters.cluster(rows.verticesOf(node)[0]) + ", of " + rows.size(node),
                    "start",
                    Svg.INK);
        }
        return tip;
    }

    private Tip drawMerge(int node, String colour) {
        Tip upper = drawBranch(rows.drawnPart(node, 0), colour);
        Tip lower = drawBranch(rows.drawnPart(node, 1), colour);
        double x = axis.place(rows.height(node));
        svg.line(
                colour,
                !axis.holds(rows.height(node)),
                upper.x(),
                upper.y(),
                x,
                upper.y(),
                x,
                lower.y(),
                lower.x(),
                lower.y());
        return new Tip(x, (upper.y() + lower.y()) / 2);
    }

    /** A row of several vertices is a bar, which a column's colours divide. */
    private Tip drawRow(int node, String colour) {
        double y = nextRow;
        nextRow += ROW;
        int[] own = requireNonNull(members.get(node));
        svg.text(left - 8, y, label(node), "end", Svg.INK);
        if (own.length == 1) {
            svg.dot(left, y, marks.column() == null ? colour : colouring.of(node), marks.tooltip(node));
            return new Tip(left, y);
        }
        double end = axis.place(rows.height(node));
        double x = left - 3;
        for (Map.Entry<String, List<Integer>> part : Arrays.stream(own)
                .boxed()
                .collect(Collectors.groupingBy(
                        vertex -> marks.column() == null ? colour : colouring.of(vertex),
                        TreeMap::new,
                        Collectors.toList()))
                .entrySet()) {
            double width = (end - left + 3) * part.getValue().size() / own.length;
            svg.box(
                    x,
                    y - 4,
                    width,
                    8,
                    part.getKey(),
                    marks.tooltip(part.getValue().get(0)) + "; "
                            + part.getValue().size() + " vertices, joined by " + Svg.number(rows.height(node)));
            x += width;
        }
        return new Tip(end, y);
    }

    private String label(int row) {
        int[] own = requireNonNull(members.get(row));
        return shortLabels.of(marks.names().apply(own[0])) + (own.length == 1 ? "" : " (+" + (own.length - 1) + ")");
    }
}
