package org.spanforest.stream;

import java.util.List;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.io.FileSummary;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.Labels;
import org.spanforest.stream.fold.Folded;
import org.spanforest.stream.fold.PartialForest;

/** The forest of files that were never in memory at once, with the names of its vertices. Immutable. */
public final class StreamedForest {
    private final Forest forest;
    private final Labels labels;
    private final List<FileSummary> files;

    StreamedForest(Folded folded) {
        forest = folded.forest();
        labels = folded.labels();
        files = folded.files();
    }

    /** Reads and folds the sources in order. The forest and labels are those of reading them all, then solving. */
    public static StreamedForest solve(
            Solver solver, Objective objective, GraphReader reader, List<GraphSource> sources)
            throws GraphReadException {
        PartialForest partial =
                new PartialForest(batch -> solver.solve(SolveRequest.of(batch).withObjective(objective)), reader);
        for (GraphSource source : sources) {
            partial.read(source);
        }
        return new StreamedForest(partial.finish());
    }

    /** Its rounds are those of the last batch. */
    public Forest forest() {
        return forest;
    }

    public Labels labels() {
        return labels;
    }

    /** One summary for each file, in order. */
    public List<FileSummary> files() {
        return files;
    }
}
