package org.spanforest.live;

import static java.util.Objects.requireNonNull;

/**
 * One change to the graph of a {@link LiveForest}. A weight is a {@link Long}, {@link Integer}, {@link Double} or
 * {@link Float}. It is never rounded: a graph with exact weights refuses a fraction.
 */
public sealed interface Change {
    /** Adds an edge, at the next position. */
    record Add(int source, int target, Number weight) implements Change {
        /** Refuses null with a {@link NullPointerException}. */
        public Add {
            requireNonNull(weight, "weight");
        }
    }

    /** Removes the edge at a position. No other edge will have that position. */
    record Remove(long position) implements Change {}

    /** Gives the edge at a position another weight. */
    record Reweigh(long position, Number weight) implements Change {
        /** Refuses null with a {@link NullPointerException}. */
        public Reweigh {
            requireNonNull(weight, "weight");
        }
    }

    /** Adds isolated vertices, with the next numbers. */
    record AddVertices(int count) implements Change {}
}
