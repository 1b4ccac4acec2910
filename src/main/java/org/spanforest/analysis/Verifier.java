package org.spanforest.analysis;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeColumns;

/**
 * Checks anyone's spanning forest. Any optimal one passes, however its ties were broken.
 *
 * <p>A spanning forest is optimal exactly if no edge is better than the worst on the forest's path between its ends.
 * That edge is the one that joins the two ends when the forest's edges are added best first. O(m log n).
 */
public final class Verifier {
    private static final int UNMATCHED = -1;
    private static final int BLOCK = 1 << 14;

    /** Whether an edge of the graph has the weight of a claimed one. */
    private interface SameWeight {
        boolean test(int position, int edge);
    }

    private final Graph graph;
    private final Graph claimed;
    private final EdgeColumns all;
    private final EdgeColumns own;
    private final Objective objective;

    /** For each claimed edge, the position of the best edge of the graph that matches it. */
    private final int[] matches;

    /**
     * For each edge of the graph, the claimed edge that has the same ends. Each block of entries is written by one
     * thread.
     */
    private final int[] claimedEdgeAt;

    private Verifier(Graph graph, Graph claimed, Objective objective) {
        this.graph = graph;
        this.claimed = claimed;
        this.objective = objective;
        all = GRAPH_ACCESS.columns(graph);
        own = GRAPH_ACCESS.columns(claimed);
        matches = new int[own.edgeCount()];
        claimedEdgeAt = new int[all.edgeCount()];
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
        Verifier verifier = new Verifier(graph, claimed, objective);
        return verifier.findFlaw(() -> verifier.match(verifier::weighsTheSame));
    }

    /**
     * Checks as {@link #verify(Graph, Graph, Objective)} does, for weights that may have been printed to fewer decimals
     * or digits, all to the same number, or as floats. The forest is judged by the graph's own weights.
     */
    public static Optional<Flaw> verifyRounded(Graph graph, Graph claimed, Objective objective) {
        Verifier verifier = new Verifier(graph, claimed, objective);
        return verifier.findFlaw(() -> verifier.match(verifier::weighsTheSame).flatMap(inexact -> {
            Rounding rounding = new Rounding(claimed);
            return verifier.match((position, edge) -> rounding.explains(graph.weight(position), claimed.weight(edge)));
        }));
    }

    /**
     * Checks as {@link #verify(Graph, Graph, Objective)} does, but each claimed edge stands for the best edge between
     * its ends.
     */
    public static Optional<Flaw> verifyEnds(Graph graph, Graph claimed, Objective objective) {
        Verifier verifier = new Verifier(graph, claimed, objective);
        return verifier.findFlaw(() -> verifier.match((position, edge) -> true));
    }

    /**
     * Returns the flaw to report. A cycle takes precedence, but it also makes one of the other checks fail, so it is
     * looked for only after that.
     */
    private Optional<Flaw> findFlaw(Supplier<Optional<Flaw>> matching) {
        if (own.edgeCount() >= Math.max(1, all.vertexCount())) {
            return findCycle();
        }
        PairIndex index = new PairIndex(own);
        blocks().forEach(from -> findClaimedEdges(index, from));
        return matching.get().or(this::findBetterEdge).map(flaw -> findCycle().orElse(flaw));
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

    private void findClaimedEdges(PairIndex index, int from) {
        for (int position = from, to = endOf(from); position < to; position++) {
            claimedEdgeAt[position] = index.find(all.sources()[position], all.targets()[position]);
        }
    }

    private Optional<Flaw> match(SameWeight sameWeight) {
        Arrays.fill(matches, UNMATCHED);
        for (int position = 0; position < claimedEdgeAt.length; position++) {
            int edge = claimedEdgeAt[position];
            if (edge != PairIndex.ABSENT
                    && sameWeight.test(position, edge)
                    && (matches[edge] == UNMATCHED || key(position) < key(matches[edge]))) {
                matches[edge] = position;
            }
        }
        for (int edge = 0; edge < matches.length; edge++) {
            if (matches[edge] == UNMATCHED) {
                return Optional.of(new Flaw(Flaw.Kind.NOT_IN_GRAPH, claimed.edge(edge), graphEdgeWithEndsOf(edge)));
            }
        }
        return Optional.empty();
    }

    private Optional<Edge> graphEdgeWithEndsOf(int edge) {
        return IntStream.range(0, claimedEdgeAt.length)
                .filter(position -> claimedEdgeAt[position] == edge)
                .mapToObj(graph::edge)
                .findFirst();
    }

    private Optional<Flaw> findBetterEdge() {
        long[] keys = new long[matches.length];
        Arrays.setAll(keys, edge -> key(matches[edge]));
        int[] order = WeightRanks.order(keys);
        // The ends are loaded in a loop of their own, so that their cache misses overlap.
        int[] sources = new int[order.length];
        int[] targets = new int[order.length];
        long[] rising = new long[order.length];
        for (int time = 0; time < order.length; time++) {
            sources[time] = own.sources()[order[time]];
            targets[time] = own.targets()[order[time]];
            rising[time] = keys[order[time]];
        }
        JoinHistory history = new JoinHistory(graph.vertexCount());
        for (int time = 0; time < order.length; time++) {
            history.lookAhead(sources, targets, time);
            if (!history.join(sources[time], targets[time], time)) {
                return findCycle();
            }
        }
        return blocks().map(from -> firstBetter(history, rising, from))
                .filter(position -> position >= 0)
                .boxed()
                .findFirst()
                .map(position -> {
                    int time = history.joinedAt(graph.source(position), graph.target(position));
                    return time == JoinHistory.NEVER
                            ? new Flaw(Flaw.Kind.NOT_SPANNING, graph.edge(position), Optional.empty())
                            : new Flaw(
                                    Flaw.Kind.NOT_OPTIMAL,
                                    graph.edge(position),
                                    Optional.of(graph.edge(matches[order[time]])));
                });
    }

    /**
     * Returns the first position in a block whose edge joins two trees, or is better than the worst edge on the path
     * between its ends; or -1.
     */
    private int firstBetter(JoinHistory history, long[] rising, int from) {
        for (int position = from, to = endOf(from); position < to; position++) {
            if (claimedEdgeAt[position] == PairIndex.ABSENT || matches[claimedEdgeAt[position]] != position) {
                int time = history.joinedAt(all.sources()[position], all.targets()[position]);
                if (time == JoinHistory.NEVER || (time >= 0 && key(position) < rising[time])) {
                    return position;
                }
            }
        }
        return -1;
    }

    /** Returns where each block of the graph's edges starts. If there are several blocks, the stream is parallel. */
    private IntStream blocks() {
        IntStream starts =
                IntStream.range(0, (claimedEdgeAt.length + BLOCK - 1) / BLOCK).map(block -> block * BLOCK);
        return claimedEdgeAt.length > BLOCK ? starts.parallel() : starts;
    }

    private int endOf(int from) {
        return Math.min(claimedEdgeAt.length, from + BLOCK);
    }

    private boolean weighsTheSame(int position, int edge) {
        return (all.exact() && own.exact())
                ? all.weights()[position] == own.weights()[edge]
                : all.weight(position) == own.weight(edge);
    }

    private long key(int position) {
        return WeightRanks.of(all, position, objective);
    }

    private static Optional<Flaw> flaw(Flaw.Kind kind, Edge witness) {
        return Optional.of(new Flaw(kind, witness, Optional.empty()));
    }
}
