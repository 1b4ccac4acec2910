package org.spanforest.io.format.geojson;

import java.io.IOException;
import org.spanforest.io.format.FileStart;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Content;
import org.spanforest.io.read.EdgeCollector;

/** Recognises GeoJSON. It stands apart from {@link GeoJsonReader}, which cannot be loaded without Jackson. */
public final class GeoJsonFormat implements InputFormat {
    @Override
    public boolean hasSignature(FileStart file) {
        return file.input().isJsonObject();
    }

    @Override
    public Content read(FileStart file, EdgeCollector collector) throws IOException {
        try {
            return GeoJsonReader.read(file.input().stream(), file.context());
        } catch (NoClassDefFoundError missing) {
            throw new BadInput(0, "this is JSON, and reading GeoJSON needs com.fasterxml.jackson.core:jackson-core");
        }
    }
}
