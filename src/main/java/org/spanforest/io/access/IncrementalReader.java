package org.spanforest.io.access;

import static org.spanforest.io.access.IoInternals.ACCESS;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.spanforest.io.FileSummary;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.bytes.ReadFailure;
import org.spanforest.io.edges.EdgeStore;
import org.spanforest.io.formats.GraphLoader;
import org.spanforest.io.vertices.VertexNumberer;

/** Reads sources as a {@link GraphReader} does, but into any store, and among the vertices of other readings. */
public final class IncrementalReader {

    private final GraphLoader loader;
    private final List<FileSummary> files = new ArrayList<>();

    public IncrementalReader(GraphReader reader, EdgeStore store) {
        loader = ACCESS.loader(reader, store);
    }

    public void read(GraphSource source) throws GraphReadException {
        try {
            files.add(ACCESS.summary(loader.read(ACCESS.bytes(source))));
        } catch (ReadFailure failure) {
            throw ACCESS.exception(failure);
        }
    }

    /** Writes the summaries and the vertices, for {@link #mergeFrom}. */
    public void writeTo(DataOutput out) throws IOException {
        ReadCodec.writeSummaries(out, files);
        loader.vertices().writeTo(out);
    }

    /** Takes in another reading, and returns the number that each of its vertices has here. */
    public int[] mergeFrom(DataInput in) throws IOException {
        files.addAll(ReadCodec.readSummaries(in));
        try {
            return loader.vertices().mergeFrom(in);
        } catch (ReadFailure failure) {
            throw ACCESS.exception(failure);
        }
    }

    public int vertexCount() {
        return loader.vertices().size();
    }

    public List<FileSummary> files() {
        return List.copyOf(files);
    }

    public VertexNumberer.Numbering finish() throws GraphReadException {
        try {
            return loader.finish();
        } catch (ReadFailure failure) {
            throw ACCESS.exception(failure);
        }
    }
}
