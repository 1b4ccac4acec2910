package org.spanforest.io;

import java.util.List;

/** What {@link GraphReader#readInput} found: a graph, or points or a matrix. Immutable. */
public sealed interface LabeledInput permits LabeledGraph, LabeledDistances {
    /** Returns the ids or names of the vertices. */
    Labels labels();

    /** Returns one summary for each file, in order. */
    List<FileSummary> files();

    /** Returns the choices that could be wrong. There are none if the reading is certain. */
    List<Guess> guesses();
}
