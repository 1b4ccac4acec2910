package org.spanforest.io;

import java.util.List;
import org.spanforest.graph.Distances;
import org.spanforest.graph.access.GraphInternals;
import org.spanforest.io.edges.ParsedDistances;

/** Points or a matrix that were read, with the items in the order of their rows. Immutable. */
public final class LabeledDistances implements LabeledInput {
    private final ParsedDistances parsed;
    private final Labels labels;
    private final List<FileSummary> files;

    LabeledDistances(ParsedDistances parsed, Labels labels, List<FileSummary> files) {
        this.parsed = parsed;
        this.labels = labels;
        this.files = List.copyOf(files);
    }

    public Distances distances() {
        return GraphInternals.distances(parsed.space());
    }

    @Override
    public Labels labels() {
        return labels;
    }

    @Override
    public List<FileSummary> files() {
        return files;
    }

    ParsedDistances parsed() {
        return parsed;
    }
}
