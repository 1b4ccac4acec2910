package org.spanforest.io;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.List;
import org.spanforest.graph.Distances;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.FileReport;

/** Points or a matrix that were read, with the items in the order of their rows. Immutable. */
public final class LabeledDistances extends LabelsAndFiles implements LabeledInput {
    private final Content.Items parsed;

    LabeledDistances(Content.Items parsed, Labels labels, List<FileReport> files) {
        super(labels, files);
        this.parsed = parsed;
    }

    /** Returns the distances, whose items are numbered as in {@link #labels()}. */
    public Distances distances() {
        return GRAPH_ACCESS.distances(parsed.space());
    }

    Content.Items parsed() {
        return parsed;
    }
}
