package org.spanforest.io;

import java.util.List;
import org.spanforest.io.access.IoAccess;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeStore;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.GraphLoader;
import org.spanforest.io.read.ReadFailure;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.vertices.VertexLabels;

/** Gives the rest of the module what this package's classes hide. {@link GraphReader} registers it. */
final class IoAccessor
        implements IoAccess<
                GraphReader, GraphSource, FileSummary, Guess, Labels, LabeledDistances, GraphReadException> {
    @Override
    public ReadOptions options(GraphReader reader) {
        return reader.options();
    }

    @Override
    public GraphReader reader(ReadOptions options) {
        return new GraphReader(options);
    }

    @Override
    public List<Guess> guesses(List<FileReport> reports) {
        return Guess.in(reports);
    }

    @Override
    public GraphLoader loader(GraphReader reader, EdgeStore store) {
        return reader.loader(store);
    }

    @Override
    public ByteSource bytes(GraphSource source) {
        return source.bytes();
    }

    @Override
    public FileSummary summary(FileReport report) {
        return FileSummary.of(report);
    }

    @Override
    public Labels labels(VertexLabels stored) {
        return new Labels(stored);
    }

    @Override
    public VertexLabels stored(Labels labels) {
        return labels.stored();
    }

    @Override
    public Content.Items parsed(LabeledDistances distances) {
        return distances.parsed();
    }

    @Override
    public GraphReadException exception(ReadFailure failure) {
        return new GraphReadException(failure);
    }
}
