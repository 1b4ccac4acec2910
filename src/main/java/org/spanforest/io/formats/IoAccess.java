package org.spanforest.io.formats;

import org.spanforest.io.bytes.ByteSource;
import org.spanforest.io.bytes.ReadFailure;
import org.spanforest.io.edges.EdgeStore;
import org.spanforest.io.edges.FileReport;
import org.spanforest.io.edges.ParsedDistances;
import org.spanforest.io.edges.ReadOptions;
import org.spanforest.io.vertices.VertexLabels;

/** What the classes of {@code org.spanforest.io} hide. Each type parameter stands for one of those classes. */
public interface IoAccess<ReaderT, SourceT, SummaryT, LabelsT, DistancesT, ExceptionT> {
    ReadOptions options(ReaderT reader);

    GraphLoader loader(ReaderT reader, EdgeStore store);

    ByteSource bytes(SourceT source);

    SummaryT summary(FileReport report);

    LabelsT labels(VertexLabels stored);

    VertexLabels stored(LabelsT labels);

    ParsedDistances parsed(DistancesT distances);

    ExceptionT exception(ReadFailure failure);
}
