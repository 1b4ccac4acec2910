package org.spanforest.io.format;

import java.io.IOException;
import org.spanforest.io.format.geojson.GeoJsonReader;
import org.spanforest.io.format.numpy.NpyReader;
import org.spanforest.io.format.tsplib.TsplibReader;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.table.TableFormat;

/** The formats that hold points or a matrix, and never a list of edges. */
public enum DistancesFormat implements InputFormat {
    /** Without {@code --format}, it is {@link TableFormat} that recognises one. */
    MATRIX,
    TSPLIB,
    NPY,
    GEOJSON;

    @Override
    public boolean hasSignature(FileStart file) {
        return switch (this) {
            case MATRIX -> false;
            case TSPLIB ->
                file.shows("(?m)^\\s*(DIMENSION\\s*:|EDGE_WEIGHT_TYPE\\s*:|"
                        + "(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION)");
            case NPY -> file.input().isNumpy();
            case GEOJSON -> file.input().isJsonObject();
        };
    }

    @Override
    public Content read(FileStart file, EdgeCollector collector) throws IOException {
        if (this == TSPLIB) {
            return new TsplibReader(file.lines(), file.context()).read();
        }
        if (this == GEOJSON) {
            try {
                return GeoJsonReader.read(file.input().stream(), file.context());
            } catch (NoClassDefFoundError missing) {
                throw new BadInput(
                        0, "this is JSON, and reading GeoJSON needs com.fasterxml.jackson.core:jackson-core");
            }
        }
        return this == NPY || file.input().isNumpy()
                ? NpyReader.read(file.input(), file.context())
                : new TableFormat().read(file, collector);
    }
}
