package org.spanforest.stream.fold;

import static java.util.Objects.requireNonNull;
import static org.spanforest.io.access.IoAccess.IO_ACCESS;
import static org.spanforest.stream.access.StreamAccess.STREAM_ACCESS;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.Guess;
import org.spanforest.io.Labels;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.IncrementalReader;
import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.stream.StreamedForest;

/**
 * The forest of some files so far, with their vertices. It can be written on one machine and merged on another.
 */
public final class FileFold {

    private final Fold fold;
    private final List<Guess> warnings = new ArrayList<>();
    /** This is null at the end, so that its index of the vertices does not stand in the last solve's way. */
    private @Nullable IncrementalReader reading;

    public FileFold(Function<Graph, Forest> engine, GraphReader reader) {
        this(engine, reader, Fold.defaultBudget());
    }

    public FileFold(Function<Graph, Forest> engine, GraphReader reader, long budget) {
        fold = new Fold(engine, budget);
        reading = new IncrementalReader(reader, fold);
    }

    /** Folds the sources in order, and returns this. */
    public FileFold read(List<GraphSource> sources) throws GraphReadException {
        for (GraphSource source : sources) {
            requireNonNull(reading).read(source);
        }
        return this;
    }

    public void writeTo(DataOutput out) throws IOException {
        requireNonNull(reading).writeTo(out);
        fold.survivors().writeTo(out);
    }

    /** Takes in what {@link #writeTo} wrote, as if its files were read here next. */
    public void mergeFrom(DataInput in) throws IOException {
        int[] numbers = requireNonNull(reading).mergeFrom(in);
        fold.addSurvivors(
                SurvivingEdges.readFrom(in, numbers), requireNonNull(reading).vertexCount());
    }

    /** Adds a guess about something that is not one of the files, such as a folder. */
    public void warn(String name, String guess) {
        warnings.add(IO_ACCESS.guess(name, guess, List.of()));
    }

    /** Returns the time spent solving batches. */
    public Duration solving() {
        return Duration.ofNanos(fold.engineNanos());
    }

    /** This must be the last call. */
    public StreamedForest finish() throws GraphReadException {
        Labels labels = number(requireNonNull(reading).finish());
        List<FileReport> files = reading.files();
        reading = null;
        return STREAM_ACCESS.streamedForest(
                fold.lastForest(),
                labels,
                FileReport.summariesOf(files),
                Stream.concat(warnings.stream(), FileReport.guessesOf(files).stream())
                        .toList());
    }

    private Labels number(VertexNumberer.Numbering numbering) {
        fold.renumber(numbering.numbers(), numbering.labels().size());
        return IO_ACCESS.labels(numbering.labels());
    }
}
