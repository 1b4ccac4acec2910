package org.spanforest.io.access;

import java.util.List;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeStore;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.GraphLoader;
import org.spanforest.io.read.ReadFailure;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.bytes.ByteSource;
import org.spanforest.io.read.vertices.VertexLabels;

/** What the classes of {@code org.spanforest.io} hide. Each type parameter stands for one of those classes. */
public interface IoAccess<ReaderT, SourceT, SummaryT, GuessT, LabelsT, DistancesT, ExceptionT> {
    ReadOptions options(ReaderT reader);

    ReaderT reader(ReadOptions options);

    GraphLoader loader(ReaderT reader, EdgeStore store);

    ByteSource bytes(SourceT source);

    SummaryT summary(FileReport report);

    List<GuessT> guesses(List<FileReport> reports);

    LabelsT labels(VertexLabels stored);

    VertexLabels stored(LabelsT labels);

    Content.Items parsed(DistancesT distances);

    ExceptionT exception(ReadFailure failure);
}
