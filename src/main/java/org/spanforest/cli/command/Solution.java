package org.spanforest.cli.command;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;
import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.spanforest.SolverOptions;
import org.spanforest.graph.Forest;
import org.spanforest.io.FileSummary;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.Guess;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;
import org.spanforest.io.table.PointTable;
import org.spanforest.stream.StreamedForest;
import org.spanforest.stream.fold.FileFold;
import org.spanforest.text.Escapes;
import org.spanforest.text.JsonObject;

/**
 * A solved graph, and how it is reported.
 *
 * @param listsEdges whether the files list edges, and not points or a matrix
 */
public record Solution(
        Forest forest,
        Labels labels,
        List<FileSummary> files,
        List<Guess> guesses,
        boolean listsEdges,
        double readMillis,
        double solveMillis) {
    private static final int FILES_LISTED = 10;
    /**
     * Reading and solving take turns in a fold, so all the time since {@code start} that was not solving is reading.
     */
    public static Solution folded(StreamedForest result, long start, Duration solving) {
        double solveMillis = solving.toNanos() / 1e6;
        return new Solution(
                result.forest(),
                result.labels(),
                result.files(),
                result.guesses(),
                true,
                (System.nanoTime() - start) / 1e6 - solveMillis,
                solveMillis);
    }

    static Solution streamed(BackgroundSolver solver, GraphReader reader, List<GraphSource> sources)
            throws GraphReadException {
        long start = System.nanoTime();
        FileFold partial = new FileFold(solver::solve, reader).read(sources);

        return folded(partial.finish(), start, partial.solving());
    }

    static List<JsonObject> json(List<FileSummary> files) {
        List<JsonObject> read = new ArrayList<>();
        for (FileSummary file : files) {
            read.add(new JsonObject()
                    .put("name", file.name())
                    .put("format", file.format())
                    .put("source", file.source().orElse(null))
                    .put("target", file.target().orElse(null))
                    .put("weight", file.weight().orElse(null))
                    .put("edges", file.edges())
                    .put("skipped", file.skipped())
                    .put("notes", file.notes()));
        }
        return read;
    }

    JsonObject json(SolverOptions options) {
        return new JsonObject()
                .put("vertices", forest.vertexCount())
                .put("edges", edges(files))
                .put("skipped", files.stream().mapToLong(FileSummary::skipped).sum())
                .put("forestEdges", forest.edgeCount())
                .put("components", forest.componentCount())
                .put("totalWeight", total())
                .put("exact", forest.hasExactWeights())
                .put("objective", objective())
                .put("rounds", forest.rounds().size())
                .put("algorithm", options.algorithm())
                .put("merge", options.algorithm().isParallel() ? options.merge() : "none")
                .put("runtime", options.runtime())
                .put("workers", workers(options))
                .put("readMillis", Math.round(readMillis * 1000) / 1000.0)
                .put("solveMillis", Math.round(solveMillis * 1000) / 1000.0)
                .put("files", json(files))
                .put("warnings", guesses.stream().map(Guess::toString).toList());
    }

    String text(SolverOptions options) {
        return describe(files, guesses, listsEdges)
                + "graph    " + count(forest.vertexCount(), "vertex", "vertices") + ", "
                + count(edges(files), "edge", "edges") + "\n"
                + "forest   " + count(forest.edgeCount(), "edge", "edges") + ", "
                + count(forest.componentCount(), "component", "components") + ", " + objective() + " total weight "
                + total() + "\n"
                + "solver   " + options.algorithm() + (options.algorithm().isParallel() ? ", " + options.merge() : "")
                + ", " + options.runtime() + ", " + count(workers(options), "worker", "workers")
                + ": " + count(forest.rounds().size(), "round", "rounds") + "\n"
                + "time     read " + Math.round(readMillis * 10) / 10.0 + " ms, solve "
                + Math.round(solveMillis * 10) / 10.0 + " ms";
    }

    /** Says which format and columns were used, in a line for each file and each note. */
    public static String describe(LabeledInput input) {
        return describe(input.files(), input.guesses(), input instanceof LabeledGraph);
    }

    /** Adds a line that says where the names of a table's points come from, since a result may be joined on them. */
    static String describeWithNames(LabeledInput input) {
        return describe(input)
                + names(input)
                        .map(names -> "names    " + Escapes.oneLine(names) + "\n")
                        .orElse("");
    }

    static Optional<String> names(LabeledInput input) {
        return IO_ACCESS.pointTable(input).map(PointTable::describeLabels);
    }

    /** Of many files, those that were read alike share their lines. */
    static String describe(List<FileSummary> files, List<Guess> guesses, boolean listsEdges) {
        Set<String> warnedOf = guesses.stream().map(Guess::message).collect(Collectors.toSet());
        Map<Object, List<FileSummary>> groups = new LinkedHashMap<>();
        for (FileSummary file : files) {
            Object key = files.size() > FILES_LISTED ? List.of(columnsOf(file), file.notes()) : groups.size();
            groups.computeIfAbsent(key, first -> new ArrayList<>()).add(file);
        }
        StringBuilder text = new StringBuilder();
        for (List<FileSummary> alike : groups.values()) {
            FileSummary file = alike.get(0);
            String others = alike.size() == 1 ? "" : " and " + (alike.size() - 1) + " more";
            text.append(Escapes.oneLine("file     " + file.name() + others + " (" + columnsOf(file) + ")"))
                    .append('\n');
            for (String note : file.notes()) {
                text.append(warnedOf.contains(note) ? "" : "note     " + Escapes.oneLine(note) + "\n");
            }
            long skipped = alike.stream().mapToLong(FileSummary::skipped).sum();
            // The readers of points say in a note which rows they skipped.
            if (listsEdges && skipped > 0) {
                text.append("note     skipped ")
                        .append(count(skipped, "edge", "edges"))
                        .append(" with no weight, or with the marker of no edge\n");
            }
        }
        return text.toString();
    }

    private static String columnsOf(FileSummary file) {
        return file.format() + "; "
                + file.source()
                        .map(source -> "source = " + source + ", target = "
                                + file.target().orElse("") + ", ")
                        .orElse("")
                + file.weight().map(weight -> "weight = " + weight).orElse("each edge weighs 1");
    }

    static long edges(List<FileSummary> files) {
        return files.stream().mapToLong(FileSummary::edges).sum();
    }

    public static String count(long number, String one, String many) {
        return number + " " + (number == 1 ? one : many);
    }

    private Number total() {
        return GRAPH_ACCESS.parts(forest).total();
    }

    private String objective() {
        return forest.objective().name().toLowerCase(Locale.ROOT);
    }

    private static int workers(SolverOptions options) {
        return options.algorithm().isParallel() ? options.workers() : 1;
    }
}
