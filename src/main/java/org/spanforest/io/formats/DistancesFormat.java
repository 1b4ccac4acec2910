package org.spanforest.io.formats;

import java.io.IOException;
import java.util.Set;
import org.spanforest.io.distances.MatrixReader;
import org.spanforest.io.distances.NpyReader;
import org.spanforest.io.distances.TsplibReader;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.table.Separators;

/** The formats that hold points or a matrix, and never a list of edges. */
public enum DistancesFormat implements InputFormat {
    /** Without {@code --format}, it is {@link TableFormat} that recognises one. */
    MATRIX,
    TSPLIB,
    NPY;

    @Override
    public boolean hasSignature(FileStart file) {
        return this == NPY
                ? file.input().isNumpy()
                : this == TSPLIB
                        && file.shows("(?m)^\\s*(DIMENSION\\s*:|EDGE_WEIGHT_TYPE\\s*:|"
                                + "(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION)");
    }

    @Override
    public Set<Choice> choices() {
        return this == NPY ? Set.of(Choice.ZEROS, Choice.POINTS) : Set.of(Choice.ZEROS);
    }

    @Override
    public void read(FileStart file, EdgeCollector collector) throws IOException {
        if (this == TSPLIB) {
            new TsplibReader(file.lines(), collector).read();
        } else if (this == NPY || file.input().isNumpy()) {
            NpyReader.read(file.input().stream(), collector);
        } else {
            MatrixReader.read(Separators.sample(file.lines(), file.options()), file.lines(), collector);
        }
    }
}
