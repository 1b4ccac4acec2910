package org.spanforest.io.read;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.spanforest.graph.bytes.Wire;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.io.wire.FileReportCodec;

/** Reads sources as a {@link GraphReader} does, but into any store, and among the vertices of other readings. */
public final class IncrementalReader {

    private final GraphLoader loader;

    public IncrementalReader(GraphReader reader, EdgeStore store) {
        loader = new GraphLoader(IO_ACCESS.options(reader), store);
    }

    public void read(GraphSource source) throws GraphReadException {
        loader.read(IO_ACCESS.bytes(source));
    }

    /** Writes the summaries and the vertices, for {@link #mergeFrom}. */
    public void writeTo(DataOutput out) throws IOException {
        Wire.writeList(out, files(), FileReportCodec::writeReport);
        loader.vertices().writeTo(out);
    }

    /** Takes in another reading, and returns the number that each of its vertices has here. */
    public int[] mergeFrom(DataInput in) throws IOException {
        try {
            List<FileReport> reports = Wire.readList(in, FileReportCodec::readReport);
            int[] numbers = loader.vertices().mergeFrom(in);
            for (FileReport report : reports) {
                loader.add(report);
            }
            return numbers;
        } catch (BadInput tooMany) {
            throw tooMany.in("the merged forest");
        }
    }

    /** Returns the options that say what was found in the last file. */
    public String settings() {
        return loader.settings();
    }

    public int vertexCount() {
        return loader.vertices().size();
    }

    public List<FileReport> files() {
        return loader.reports();
    }

    public VertexNumberer.Numbering finish() throws GraphReadException {
        return loader.finish();
    }
}
