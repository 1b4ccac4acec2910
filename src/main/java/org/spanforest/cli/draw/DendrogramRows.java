package org.spanforest.cli.draw;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import org.spanforest.analysis.Linkage;

/**
 * Chooses the rows of a dendrogram, whose nodes are numbered as in SciPy's table. A small one has a row for each
 * vertex. A larger one is <i>folded</i>: it has only the largest clusters of the cut, and divides their largest parts
 * for as long as there are rows.
 */
final class DendrogramRows {
    private static final int MOST_UNFOLDED = 400;
    private static final int FOLDED_ROWS = 60;
    private static final int FOLDED_CLUSTERS = 20;

    final int vertices;
    final boolean isFolded;

    /** The nodes from this one on lie above the cut. */
    final int firstAboveCut;

    /** The nodes that no drawn merge lies above, from the largest on. */
    final List<Integer> tops;

    /** The nodes of the clusters that are drawn. */
    final BitSet clusters = new BitSet();

    private final double[][] table;

    /** The nodes above the cut that hold a cluster which is drawn, and those clusters. */
    private final BitSet drawn = new BitSet();

    /** The nodes below the cut whose parts are drawn. */
    private final BitSet divided = new BitSet();

    DendrogramRows(Linkage linkage, int clusterCount) {
        vertices = linkage.forest().vertexCount();
        table = linkage.mergeTable();
        isFolded = vertices > MOST_UNFOLDED;
        firstAboveCut = 2 * vertices - clusterCount;
        List<Integer> largest = unmergedBefore(firstAboveCut)
                .limit(isFolded ? FOLDED_CLUSTERS : vertices)
                .toList();
        largest.forEach(clusters::set);
        drawn.or(clusters);
        int end = vertices + linkage.forest().edgeCount();
        for (int node = firstAboveCut; node < end; node++) {
            drawn.set(node, drawn.get(part(node, 0)) || drawn.get(part(node, 1)));
        }
        tops = unmergedBefore(end).filter(drawn::get).map(this::visible).toList();
        PriorityQueue<Integer> rows = new PriorityQueue<>(bySize());
        rows.addAll(largest);
        while (!rows.isEmpty() && rows.element() >= vertices && (!isFolded || rows.size() < FOLDED_ROWS)) {
            int node = rows.remove();
            divided.set(node);
            rows.addAll(List.of(part(node, 0), part(node, 1)));
        }
    }

    boolean isRow(int node) {
        return node < firstAboveCut && !divided.get(node);
    }

    /** Returns what is drawn of one of the two parts of a merge. */
    int drawnPart(int node, int side) {
        return visible(part(node, side));
    }

    /** Returns a node and all that is drawn below it, from the top down. */
    Stream<Integer> nodesOf(int top) {
        List<Integer> nodes = new ArrayList<>(List.of(top));
        for (int index = 0; index < nodes.size(); index++) {
            int node = nodes.get(index);
            nodes.addAll(isRow(node) ? List.of() : List.of(drawnPart(node, 0), drawnPart(node, 1)));
        }
        return nodes.stream();
    }

    /** Returns the vertices of a node. */
    int[] verticesOf(int top) {
        IntArrayList nodes = new IntArrayList();
        nodes.addInt(top);
        for (int index = 0; index < nodes.size(); index++) {
            if (nodes.getInt(index) >= vertices) {
                nodes.addInt(part(nodes.getInt(index), 0));
                nodes.addInt(part(nodes.getInt(index), 1));
            }
        }
        return nodes.intStream().filter(node -> node < vertices).toArray();
    }

    double height(int node) {
        return table[node - vertices][2];
    }

    int size(int node) {
        return node < vertices ? 1 : (int) table[node - vertices][3];
    }

    /** Passes over the merges that only add clusters which are not drawn. */
    private int visible(int top) {
        int node = top;
        while (node >= firstAboveCut && drawn.get(part(node, 0)) != drawn.get(part(node, 1))) {
            node = part(node, drawn.get(part(node, 0)) ? 0 : 1);
        }
        return node;
    }

    private Stream<Integer> unmergedBefore(int end) {
        BitSet merged = new BitSet();
        for (int node = vertices; node < end; node++) {
            merged.set(part(node, 0));
            merged.set(part(node, 1));
        }
        return IntStream.range(0, end).filter(node -> !merged.get(node)).boxed().sorted(bySize());
    }

    private Comparator<Integer> bySize() {
        return Comparator.<Integer>comparingInt(node -> -size(node)).thenComparingInt(node -> node);
    }

    private int part(int node, int side) {
        return (int) table[node - vertices][side];
    }
}
