package org.spanforest.stream.fold;

import java.util.List;
import org.spanforest.graph.Forest;
import org.spanforest.io.FileSummary;
import org.spanforest.io.Labels;

/** What folding some files comes to. */
public record Folded(Forest forest, Labels labels, List<FileSummary> files) {}
