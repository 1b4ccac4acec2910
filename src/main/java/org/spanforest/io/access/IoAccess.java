package org.spanforest.io.access;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spanforest.access.Accessors;
import org.spanforest.graph.spaces.PointLocations;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.Guess;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.VertexAttributes;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.vertices.VertexLabels;
import org.spanforest.io.table.PointTable;

/** Reaches what the classes of {@code org.spanforest.io} hide. */
public interface IoAccess {
    IoAccess IO_ACCESS = Accessors.find(GraphReader.class, IoAccess.class);

    ReadOptions options(GraphReader reader);

    GraphReader reader(ReadOptions options);

    GraphReader withMode(GraphReader reader, ReadOptions.Mode mode);

    ByteSource bytes(GraphSource source);

    Labels labels(VertexLabels stored);

    VertexLabels stored(Labels labels);

    /** Returns where the vertices lie, if they are points. */
    Optional<PointLocations> locations(LabeledInput input);

    /** Returns how the input was read, if it is a table of points. */
    Optional<PointTable> pointTable(LabeledInput input);

    VertexAttributes attributes(LabeledGraph graph);

    Guess guess(String source, String message, List<String> preview);

    /** The {@code line} is 0 if the fault lies in no one line. */
    GraphReadException exception(
            String source, long line, String reason, boolean tooLarge, @Nullable Throwable cause, List<String> preview);
}
