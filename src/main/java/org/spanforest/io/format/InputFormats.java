package org.spanforest.io.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.spanforest.io.Format;
import org.spanforest.io.format.dimacs.DimacsReader;
import org.spanforest.io.format.geojson.GeoJsonFormat;
import org.spanforest.io.format.gml.GmlReader;
import org.spanforest.io.format.graphml.GraphmlReader;
import org.spanforest.io.format.matrixmarket.MatrixMarketReader;
import org.spanforest.io.format.metis.MetisReader;
import org.spanforest.io.format.numpy.NpyReader;
import org.spanforest.io.format.pajek.PajekReader;
import org.spanforest.io.format.pbbs.PbbsReader;
import org.spanforest.io.format.steinlib.SteinLibReader;
import org.spanforest.io.format.tsplib.TsplibReader;
import org.spanforest.io.read.Option;
import org.spanforest.io.table.TableFormat;

/** Knows the reader of each {@link Format}, and tells which format a file has. */
public final class InputFormats {
    private static final List<Format> READABLE =
            Arrays.stream(Format.values()).filter(Format::isReadable).toList();

    private InputFormats() {}

    public static InputFormat readerOf(Format format) {
        return switch (format) {
            case EDGE_LIST, CSV, TSV -> TableFormat.ANY_TABLE;
            case MATRIX -> TableFormat.MATRIX;
            case DIMACS -> DimacsReader.FORMAT;
            case MATRIX_MARKET -> MatrixMarketReader.FORMAT;
            case METIS -> MetisReader.FORMAT;
            case PBBS -> new PbbsReader();
            case PAJEK -> PajekReader.FORMAT;
            case GML -> GmlReader.FORMAT;
            case GRAPHML -> GraphmlReader.FORMAT;
            case STEINLIB -> new SteinLibReader();
            case TSPLIB -> TsplibReader.FORMAT;
            case NPY -> NpyReader.FORMAT;
            case GEOJSON -> new GeoJsonFormat();
            case DOT -> throw new IllegalArgumentException(format + " cannot be read");
        };
    }

    /**
     * Returns the format that the user gave, or else the one whose signature the file has. The extension decides only
     * where the content leaves the format open, and a file of no other format is a table.
     */
    public static Format of(FileStart file) throws IOException {
        String given = file.options().get(Option.FORMAT);
        if (given != null) {
            return Format.named(given).orElseThrow();
        }
        for (Format format : READABLE) {
            if (readerOf(format).hasSignature(file)) {
                return format;
            }
        }
        ForeignFormats.refuse(file);
        Format named = Format.ofFileName(file.input().name()).orElse(null);
        for (Format format : READABLE) {
            if (readerOf(format).isLikely(file, format == named)) {
                return format;
            }
        }
        return Format.EDGE_LIST;
    }
}
