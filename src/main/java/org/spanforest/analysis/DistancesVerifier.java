package org.spanforest.analysis;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Optional;
import java.util.stream.LongStream;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.graph.spaces.Space;

/** Checks anyone's spanning forest of points, a matrix or a function, in O(n) memory. Any optimal one passes. */
public final class DistancesVerifier {
    /** Two correct formulas for a distance give results that differ by less than this share of it. */
    private static final double OTHER_FORMULA = 1e-9;

    private DistancesVerifier() {}

    /**
     * Returns what is wrong with some edges, or nothing. Their weights may be rounded, as for {@link
     * Verifier#verifyRounded}, or come from another formula for the same distance.
     */
    public static Optional<Flaw> verifyRounded(Distances distances, Graph claimed, Objective objective) {
        return verify(GRAPH_ACCESS.space(distances), claimed, objective, true);
    }

    /** Checks as {@link #verifyRounded} does, but ignores the claimed weights. */
    public static Optional<Flaw> verifyEnds(Distances distances, Graph claimed, Objective objective) {
        return verify(GRAPH_ACCESS.space(distances), claimed, objective, false);
    }

    /**
     * Builds a small graph of the claimed pairs, and of one pair that would improve the forest if there is any.
     * {@link Verifier} finds the same flaw in that graph as it would among all pairs.
     */
    private static Optional<Flaw> verify(Space space, Graph claimed, Objective objective, boolean weighted) {
        Graph.Builder pairs = Graph.builder(space.size());
        boolean close = !space.isExact();
        for (long edge = 0; edge < claimed.edgeCount(); edge++) {
            double weight = add(pairs, space, claimed.source(edge), claimed.target(edge), objective);
            close &= Math.abs(weight - claimed.weight(edge)) <= OTHER_FORMULA * Math.abs(weight) + Math.ulp(4.0)
                    && space instanceof PointSpace;
        }
        Graph own = pairs.build();
        Graph.Builder evidence = Graph.builder(space.size());
        LongStream.range(0, own.edgeCount())
                .forEach(edge -> add(evidence, space, own.source(edge), own.target(edge), objective));
        new PairCheck(space, own, objective)
                .findBetterPair()
                .ifPresent(pair -> add(evidence, space, pair.get(0), pair.get(1), objective));
        Optional<Flaw> flaw = weighted && !close
                ? Verifier.verifyRounded(evidence.build(), claimed, objective)
                : Verifier.verifyEnds(evidence.build(), claimed, objective);
        return flaw.map(found -> new Flaw(
                found.kind(),
                found.kind() == Flaw.Kind.NOT_IN_GRAPH || found.kind() == Flaw.Kind.CYCLE
                        ? found.witness()
                        : placed(found.witness(), space),
                found.replaces().map(edge -> placed(edge, space))));
    }

    /** Returns the weight, or NaN if the pair is no edge. */
    private static double add(Graph.Builder graph, Space space, int one, int other, Objective objective) {
        int lower = Math.min(one, other);
        int higher = Math.max(one, other);
        double weight = lower == higher || higher >= space.size()
                ? Double.NaN
                : space.weight(lower, higher, objective == Objective.MAXIMUM);
        if (Double.isNaN(weight)) {
            return weight;
        }
        if (space.isExact()) {
            graph.addEdge(lower, higher, (long) weight);
        } else {
            graph.addEdge(lower, higher, weight);
        }
        return weight;
    }

    private static Edge placed(Edge edge, Space space) {
        return new Edge(
                Space.position(space.size(), edge.source(), edge.target()),
                edge.source(),
                edge.target(),
                edge.weight());
    }
}
