package org.spanforest.io;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.io.access.IoAccess;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.VertexAttributes;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.vertices.VertexLabels;
import org.spanforest.io.table.PointTable;

/** Gives the rest of the module what this package's classes hide. {@link GraphReader} holds the instance. */
final class IoAccessor implements IoAccess {
    @Override
    public ReadOptions options(GraphReader reader) {
        return reader.options();
    }

    @Override
    public GraphReader reader(ReadOptions options) {
        return new GraphReader(options);
    }

    @Override
    public GraphReader withMode(GraphReader reader, ReadOptions.Mode mode) {
        return new GraphReader(reader.options().with(mode));
    }

    @Override
    public ByteSource bytes(GraphSource source) {
        return source.bytes();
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
    public Optional<PointLocations> locations(LabeledInput input) {
        return input instanceof LabeledDistances distances
                ? Optional.ofNullable(distances.parsed().locations())
                : Optional.empty();
    }

    @Override
    public Optional<PointTable> pointTable(LabeledInput input) {
        return input instanceof LabeledDistances distances
                ? Optional.ofNullable(distances.parsed().table())
                : Optional.empty();
    }

    @Override
    public VertexAttributes attributes(LabeledGraph graph) {
        return graph.attributes();
    }

    @Override
    public Guess guess(String source, String message, List<String> preview) {
        return new Guess(source, message, preview);
    }

    @Override
    public GraphReadException exception(
            String source,
            long line,
            String reason,
            boolean tooLarge,
            @Nullable Throwable cause,
            List<String> preview) {
        return new GraphReadException(source, line, reason, tooLarge, cause, preview);
    }
}
