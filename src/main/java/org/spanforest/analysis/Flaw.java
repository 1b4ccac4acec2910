package org.spanforest.analysis;

import java.util.Optional;
import org.spanforest.graph.Edge;

/**
 * Why some edges are not an optimal spanning forest, with an edge that proves it.
 *
 * @param kind what is wrong
 * @param witness the edge that shows it
 * @param replaces for {@link Kind#NOT_OPTIMAL}, the claimed edge whose place the witness should take; for {@link
 *     Kind#NOT_IN_GRAPH}, an edge of the graph that has the witness's ends and another weight
 */
public record Flaw(Kind kind, Edge witness, Optional<Edge> replaces) {
    /** What can be wrong. */
    public enum Kind {
        /** The witness is a claimed edge, but the graph has no edge with its ends and weight. */
        NOT_IN_GRAPH,
        /** The witness is a claimed edge that closes a cycle with the claimed edges before it. */
        CYCLE,
        /** The witness is an edge of the graph that joins two of the claimed trees. */
        NOT_SPANNING,
        /**
         * The witness is an edge of the graph that is strictly better than some edge on the claimed path between its
         * ends.
         */
        NOT_OPTIMAL
    }
}
