package org.spanforest.io.access;

import java.util.List;
import java.util.Optional;
import org.spanforest.access.Accessors;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.io.FileSummary;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.Guess;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.vertices.VertexLabels;

/** Reaches what labels and the other results of reading hide. */
public final class IoInternals {
    public static final IoAccess<
                    GraphReader, GraphSource, FileSummary, Guess, Labels, LabeledDistances, GraphReadException>
            ACCESS = Accessors.of(GraphReader.class);

    private IoInternals() {}

    public static GraphReader with(GraphReader reader, ReadOptions.Mode mode) {
        return ACCESS.reader(ACCESS.options(reader).with(mode));
    }

    public static List<FileSummary> summaries(List<FileReport> reports) {
        return reports.stream().map(ACCESS::summary).toList();
    }

    public static List<Guess> guesses(List<FileReport> reports) {
        return ACCESS.guesses(reports);
    }

    /** Returns what a strict reader says of a guess that is made outside any file, and nothing for another reader. */
    public static Optional<String> refusalOfGuess(GraphReader reader, String guess) {
        ReadOptions options = ACCESS.options(reader);
        return options.is(Option.STRICT, true)
                ? Optional.of(options.say(Message.of(Option.STRICT.to(true), " allows no guess, but " + guess)))
                : Optional.empty();
    }

    public static VertexLabels stored(Labels labels) {
        return ACCESS.stored(labels);
    }

    public static Labels labels(VertexLabels stored) {
        return ACCESS.labels(stored);
    }

    /** Returns where the vertices lie, if they are points. */
    public static Optional<PointLocations> locations(LabeledInput input) {
        return input instanceof LabeledDistances distances
                ? Optional.ofNullable(ACCESS.parsed(distances).locations())
                : Optional.empty();
    }
}
