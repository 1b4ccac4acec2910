package org.spanforest.stream.access;

import java.util.List;
import org.spanforest.access.Accessors;
import org.spanforest.graph.Forest;
import org.spanforest.io.FileSummary;
import org.spanforest.io.Guess;
import org.spanforest.io.Labels;
import org.spanforest.stream.StreamedForest;

/** Reaches what the classes of {@code org.spanforest.stream} hide. */
public interface StreamAccess {
    StreamAccess STREAM_ACCESS = Accessors.find(StreamedForest.class, StreamAccess.class);

    StreamedForest streamedForest(Forest forest, Labels labels, List<FileSummary> files, List<Guess> guesses);
}
