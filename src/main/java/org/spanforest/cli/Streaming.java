package org.spanforest.cli;

import java.util.List;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphSource;
import org.spanforest.stream.fold.Folded;
import org.spanforest.stream.fold.PartialForest;

/** {@code solve --stream}, apart so that no other run loads its classes. */
final class Streaming {
    private Streaming() {}

    static Solution solve(BackgroundSolver solver, ReadFlags reading, List<GraphSource> inputs, Console console)
            throws GraphReadException {
        long start = System.nanoTime();
        return reading.readSources(inputs, console, (reader, sources) -> {
            PartialForest partial = new PartialForest(solver::solve, reader);
            for (GraphSource source : sources) {
                partial.read(source);
            }
            Folded result = partial.finish();
            double solveMillis = partial.solving().toNanos() / 1e6;
            return new Solution(
                    result.forest(),
                    result.labels(),
                    result.files(),
                    (System.nanoTime() - start) / 1e6 - solveMillis,
                    solveMillis);
        });
    }
}
