package org.spanforest.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.spanforest.analysis.trees.Rooting;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;

/** A forest whose trees hang from roots. Making it takes O(n). Immutable. */
public final class RootedForest {
    private final Forest forest;

    /** The edges at vertex v are {@code incident[starts[v] .. starts[v + 1] - 1]}. */
    private final int[] starts;

    private final int[] incident;
    private final Rooting rooting;

    private RootedForest(Forest forest, int firstRoot) {
        this.forest = forest;
        int vertices = forest.vertexCount();
        starts = new int[vertices + 1];
        incident = new int[2 * forest.edgeCount()];
        for (int edge = 0; edge < forest.edgeCount(); edge++) {
            starts[forest.source(edge)]++;
            starts[forest.target(edge)]++;
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            starts[vertex + 1] += starts[vertex];
        }
        for (int edge = forest.edgeCount() - 1; edge >= 0; edge--) {
            incident[--starts[forest.source(edge)]] = edge;
            incident[--starts[forest.target(edge)]] = edge;
        }
        int[] roots = new int[forest.componentCount()];
        for (int vertex = vertices - 1; vertex >= 0; vertex--) {
            roots[forest.component(vertex)] = vertex;
        }
        if (vertices > 0) {
            roots[forest.component(firstRoot)] = firstRoot;
        }
        rooting = new Rooting(vertices, forest.edgeCount(), forest::source, forest::target, roots);
    }

    /** Each tree's root is its lowest vertex. */
    public static RootedForest of(Forest forest) {
        return new RootedForest(forest, 0);
    }

    /** This vertex is the root of its tree, and the other trees' roots are their lowest vertices. */
    public static RootedForest of(Forest forest, int root) {
        return new RootedForest(forest, Objects.checkIndex(root, forest.vertexCount()));
    }

    /** Returns a vertex's parent, or nothing for a root. */
    public OptionalInt parent(int vertex) {
        return depth(vertex) == 0 ? OptionalInt.empty() : OptionalInt.of(rooting.parent(vertex));
    }

    /** Returns the edge to a vertex's parent, or nothing for a root. */
    public Optional<Edge> edgeToParent(int vertex) {
        return depth(vertex) == 0
                ? Optional.empty()
                : Optional.of(forest.edges().get(rooting.edgeAbove(vertex)));
    }

    /** Returns how many edges lie between a vertex and its root. */
    public int depth(int vertex) {
        return rooting.depth(vertex);
    }

    /** Returns the parent and the children, in the input order of their edges. */
    public List<Integer> neighbours(int vertex) {
        return Arrays.stream(incident, starts[vertex], starts[vertex + 1])
                .mapToObj(edge -> farEnd(edge, vertex))
                .toList();
    }

    private int farEnd(int edge, int vertex) {
        return forest.source(edge) ^ forest.target(edge) ^ vertex;
    }
}
