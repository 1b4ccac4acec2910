package org.spanforest.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.spanforest.columns.Rooting;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;

/**
 * Checks anyone's spanning forest. Any optimal one passes, however its ties were broken.
 *
 * <p>A spanning forest is optimal exactly if no edge is better than the worst on the forest's path between its ends.
 * That edge is the one that joins the two ends when the forest's edges are added best first. O(m log n).
 */
public final class Verifier {
    private static final long UNMATCHED = -1;

    private final Graph graph;
    private final Graph claimed;
    private final Objective objective;
    private final boolean weighted;

    /** For each claimed edge, the position of the best edge of the graph that it could be. */
    private final long[] matches;

    private Verifier(Graph graph, Graph claimed, Objective objective, boolean weighted) {
        this.graph = graph;
        this.claimed = claimed;
        this.objective = objective;
        this.weighted = weighted;
        matches = new long[(int) claimed.edgeCount()];
    }

    /** Returns what is wrong with a forest of this graph, or nothing if it is optimal for its objective. */
    public static Optional<Flaw> verify(Graph graph, Forest forest) {
        Graph.Builder edges = Graph.builder(forest.vertexCount());
        for (int index = 0; index < forest.edgeCount(); index++) {
            if (forest.hasExactWeights()) {
                edges.addEdge(forest.source(index), forest.target(index), forest.exactWeight(index));
            } else {
                edges.addEdge(forest.source(index), forest.target(index), forest.weight(index));
            }
        }
        return verify(graph, edges.build(), forest.objective());
    }

    /** Returns what is wrong with some edges, in any order and direction, or nothing if they are an optimal forest. */
    public static Optional<Flaw> verify(Graph graph, Graph claimed, Objective objective) {
        return new Verifier(graph, claimed, objective, true).findFlaw();
    }

    /** As {@link #verify(Graph, Graph, Objective)}, but each claimed edge stands for the best edge between its ends. */
    public static Optional<Flaw> verifyEnds(Graph graph, Graph claimed, Objective objective) {
        return new Verifier(graph, claimed, objective, false).findFlaw();
    }

    private Optional<Flaw> findFlaw() {
        return findCycle().or(this::match).or(this::findBetterEdge);
    }

    private Optional<Flaw> findCycle() {
        JoinHistory trees = new JoinHistory(graph.vertexCount());
        for (int edge = 0; edge < matches.length; edge++) {
            if (Math.max(claimed.source(edge), claimed.target(edge)) >= graph.vertexCount()) {
                return flaw(Flaw.Kind.NOT_IN_GRAPH, claimed.edge(edge));
            }
            if (!trees.join(claimed.source(edge), claimed.target(edge), edge)) {
                return flaw(Flaw.Kind.CYCLE, claimed.edge(edge));
            }
        }
        return Optional.empty();
    }

    private Optional<Flaw> match() {
        Rooting rooted = new Rooting(graph.vertexCount(), matches.length, claimed::source, claimed::target);
        Arrays.fill(matches, UNMATCHED);
        for (long position = 0; position < graph.edgeCount(); position++) {
            int edge = rooted.edgeBetween(graph.source(position), graph.target(position));
            if (edge != Rooting.NONE
                    && weighsTheSame(position, edge)
                    && (matches[edge] == UNMATCHED || key(position) < key(matches[edge]))) {
                matches[edge] = position;
            }
        }
        for (int edge = 0; edge < matches.length; edge++) {
            if (matches[edge] == UNMATCHED) {
                return flaw(Flaw.Kind.NOT_IN_GRAPH, claimed.edge(edge));
            }
        }
        return Optional.empty();
    }

    private Optional<Flaw> findBetterEdge() {
        long[] keys = Arrays.stream(matches).map(this::key).toArray();
        int[] order = Keys.order(keys);
        JoinHistory history = new JoinHistory(graph.vertexCount());
        for (int time = 0; time < order.length; time++) {
            history.join(claimed.source(order[time]), claimed.target(order[time]), time);
        }
        for (long position = 0; position < graph.edgeCount(); position++) {
            int time = history.joinedAt(graph.source(position), graph.target(position));
            if (time == JoinHistory.NEVER) {
                return flaw(Flaw.Kind.NOT_SPANNING, graph.edge(position));
            }
            if (time >= 0 && key(position) < keys[order[time]]) {
                Edge worst = graph.edge(matches[order[time]]);
                return Optional.of(new Flaw(Flaw.Kind.NOT_OPTIMAL, graph.edge(position), Optional.of(worst)));
            }
        }
        return Optional.empty();
    }

    private boolean weighsTheSame(long position, int edge) {
        if (graph.hasExactWeights() && claimed.hasExactWeights()) {
            return !weighted || graph.exactWeight(position) == claimed.exactWeight(edge);
        }
        return !weighted || graph.weight(position) == claimed.weight(edge);
    }

    private long key(long position) {
        return Keys.of(graph, position, objective);
    }

    private static Optional<Flaw> flaw(Flaw.Kind kind, Edge witness) {
        return Optional.of(new Flaw(kind, witness, Optional.empty()));
    }
}
