package org.spanforest.stream;

import java.util.List;
import org.spanforest.ForestSolver;
import org.spanforest.Solver;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Objective;
import org.spanforest.io.FileSummary;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.Guess;
import org.spanforest.io.Labels;
import org.spanforest.stream.access.StreamAccess;
import org.spanforest.stream.fold.FileFold;
import org.spanforest.stream.fold.Fold;

/** The forest of files that were never in memory at once, with the names of its vertices. Immutable. */
public final class StreamedForest {
    @SuppressWarnings("UnusedVariable") // Accessors reads it by its name.
    private static final StreamAccess ACCESSOR = StreamedForest::new;

    private final Forest forest;
    private final Labels labels;
    private final List<FileSummary> files;
    private final List<Guess> guesses;

    StreamedForest(Forest forest, Labels labels, List<FileSummary> files, List<Guess> guesses) {
        this.forest = forest;
        this.labels = labels;
        this.files = files;
        this.guesses = guesses;
    }

    /** Reads and folds the sources in order. The forest and labels are those of reading them all, then solving. */
    public static StreamedForest solve(
            ForestSolver solver, Objective objective, GraphReader reader, List<GraphSource> sources)
            throws GraphReadException {
        return new FileFold(Fold.engine(solver, objective), reader)
                .read(sources)
                .finish();
    }

    /** Does as {@link #solve(ForestSolver, Objective, GraphReader, List)} does. */
    public static StreamedForest solve(
            Solver solver, Objective objective, GraphReader reader, List<GraphSource> sources)
            throws GraphReadException {
        return solve((ForestSolver) solver, objective, reader, sources);
    }

    /** Returns the forest, whose rounds are those of the last batch. */
    public Forest forest() {
        return forest;
    }

    /** Returns the ids or names of the forest's vertices. */
    public Labels labels() {
        return labels;
    }

    /** Returns one summary for each file, in order. */
    public List<FileSummary> files() {
        return files;
    }

    /** Returns the choices that could be wrong. There are none if the reading is certain. */
    public List<Guess> guesses() {
        return guesses;
    }
}
