package org.spanforest.cli.draw;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Forest;

/**
 * What a picture shows of each vertex. Nobody writes the arrays.
 *
 * @param column colours the vertices, if there is one
 * @param clusters colours them otherwise; a negative one is noise
 * @param terminals null unless the forest is a Steiner tree, whose unused vertices get no mark
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record Marks(
        IntFunction<String> names,
        @Nullable Column column,
        int @Nullable [] clusters,
        @Nullable BitSet terminals) {
    /** Beyond this many marks their tooltips are left out, to keep the file small. */
    static final int MOST_TOOLTIPS = 10_000;

    /** A value for each vertex. A missing one is empty. */
    public record Column(String name, List<String> cells) {}

    /** Returns the vertices that get a mark. */
    int[] verticesOf(Forest forest) {
        if (terminals == null) {
            return IntStream.range(0, forest.vertexCount()).toArray();
        }
        BitSet used = (BitSet) terminals.clone();
        IntStream.range(0, forest.edgeCount())
                .forEach(edge ->
                        IntStream.of(forest.source(edge), forest.target(edge)).forEach(used::set));
        return used.stream().toArray();
    }

    boolean isTerminal(int vertex) {
        return terminals != null && terminals.get(vertex);
    }

    /** The places are those of the picture, for each vertex. */
    Colouring colouring(int[] vertices, double[] across, double[] down, String plain) {
        if (column != null) {
            return ColumnColours.of(column, vertices);
        }
        return clusters != null
                ? ClusterColours.of(clusters, vertices, across, down)
                : new Colouring(vertex -> plain, "", List.of(), false);
    }

    String tooltip(int vertex) {
        List<String> values = new ArrayList<>();
        if (isTerminal(vertex)) {
            values.add("terminal");
        }
        if (clusters != null) {
            values.add(clusters[vertex] < 0 ? "noise" : "cluster " + clusters[vertex]);
        }
        if (column != null) {
            values.add(column.name() + " = " + column.cells().get(vertex));
        }
        return names.apply(vertex) + (values.isEmpty() ? "" : ": " + String.join(", ", values));
    }

    /** Returns the first sentence of a caption. */
    String summary(@Nullable Forest forest, String noun, String unit) {
        if (clusters != null || forest == null) {
            int[] all = requireNonNull(clusters);
            long noise = Arrays.stream(all).filter(cluster -> cluster < 0).count();
            long count = Arrays.stream(all)
                    .filter(cluster -> cluster >= 0)
                    .distinct()
                    .count();
            return all.length + " " + noun + " in " + count + (count == 1 ? " cluster" : " clusters")
                    + (noise == 0 ? "." : "; " + noise + (column == null ? " in grey" : "") + " are noise.");
        }
        String total =
                forest.hasExactWeights() ? forest.exactTotalWeight().toString() : Svg.number(forest.totalWeight());
        String what = terminals != null
                ? terminals.cardinality() + " terminals, as squares"
                : forest.vertexCount() + " " + noun
                        + (forest.componentCount() == 1 ? "" : " in " + forest.componentCount() + " trees");
        return what + ", total weight " + (total + " " + unit).strip() + ".";
    }

    /** Draws a vertex as a dot, or as a square if it is a terminal. */
    void draw(Svg svg, int vertex, double x, double y, double radius, Colouring colouring, String tooltip) {
        if (isTerminal(vertex)) {
            svg.square(x, y, Math.max(2, radius + 1.5), column == null ? Svg.colour(1) : colouring.of(vertex), tooltip);
        } else {
            svg.dot(x, y, radius, colouring.of(vertex), tooltip);
        }
    }
}
