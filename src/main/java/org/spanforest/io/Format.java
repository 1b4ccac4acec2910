package org.spanforest.io;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.format.DistancesFormat;
import org.spanforest.io.format.InputFormat;
import org.spanforest.io.format.KnownFormat;
import org.spanforest.io.format.dimacs.DimacsReader;
import org.spanforest.io.format.gml.GmlReader;
import org.spanforest.io.format.graphml.GraphmlReader;
import org.spanforest.io.format.matrixmarket.MatrixMarketReader;
import org.spanforest.io.format.metis.MetisReader;
import org.spanforest.io.format.pajek.PajekReader;
import org.spanforest.io.format.pbbs.PbbsReader;
import org.spanforest.io.format.steinlib.SteinLibReader;
import org.spanforest.io.table.TableFormat;
import org.spanforest.io.write.Syntax;

/** The file formats. Each knows its usual extensions, the first of which is its name. */
@SuppressWarnings("ImmutableEnumChecker") // The readers have no state, and List.of is immutable.
public enum Format {
    /** Rows of source, target and weight. Written with spaces; read with any separator. */
    EDGE_LIST(new TableFormat(), Syntax.EDGE_LIST, "edges", "txt", "edgelist", "el", "wel"),
    CSV(new TableFormat(), Syntax.CSV, "csv"),
    TSV(new TableFormat(), Syntax.TSV, "tsv", "tab"),
    DIMACS(DimacsReader.FORMAT, Syntax.DIMACS, "dimacs", "gr", "col"),
    MATRIX_MARKET(MatrixMarketReader.FORMAT, Syntax.MATRIX_MARKET, "mtx", "mm", "matrix-market"),
    METIS(MetisReader.FORMAT, null, "metis", "graph", "mgraph"),
    /** The {@code WeightedEdgeArray} of the Problem Based Benchmark Suite. */
    PBBS(new PbbsReader(), null, "pbbs"),
    PAJEK(PajekReader.FORMAT, null, "pajek", "net", "paj"),
    GML(GmlReader.FORMAT, null, "gml"),
    GRAPHML(GraphmlReader.FORMAT, Syntax.GRAPHML, "graphml"),
    DOT(null, Syntax.DOT, "dot", "gv"),
    /** SteinLib's STP, and the PACE challenge's Steiner instances. */
    STEINLIB(new SteinLibReader(), null, "steinlib", "stp"),
    /**
     * A square or a triangle of distances, as a table or as PHYLIP writes it. Only {@link GraphReader#readInput} reads
     * it.
     */
    MATRIX(DistancesFormat.MATRIX, null, "matrix", "phylip"),
    /** TSPLIB's instances, which only {@link GraphReader#readInput} reads. */
    TSPLIB(DistancesFormat.TSPLIB, null, "tsplib", "tsp", "atsp"),
    /**
     * NumPy's array, alone in its file or archive, of points or of distances. Only {@link GraphReader#readInput} reads
     * it.
     */
    NPY(DistancesFormat.NPY, null, "npy", "npz"),
    /** GeoJSON's points, which only {@link GraphReader#readInput} reads. It needs Jackson Core. */
    GEOJSON(DistancesFormat.GEOJSON, null, "geojson");

    private final @Nullable InputFormat reader;
    private final @Nullable Syntax syntax;
    private final List<String> names;

    Format(@Nullable InputFormat reader, @Nullable Syntax syntax, String... names) {
        this.reader = reader;
        this.syntax = syntax;
        this.names = List.of(names);
    }

    /** Returns the format with this name or extension, in any case. */
    public static Optional<Format> named(String name) {
        for (Format format : values()) {
            if (format.names.contains(name.toLowerCase(Locale.ROOT))) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }

    /** Returns the format that a file's extension suggests, looking through {@code .gz}. */
    public static Optional<Format> ofFileName(String fileName) {
        return named(KnownFormat.extensionOf(fileName));
    }

    public boolean isReadable() {
        return reader != null;
    }

    public boolean isWritable() {
        return syntax != null;
    }

    @Override
    public String toString() {
        return names.get(0);
    }

    Syntax syntax() {
        return requireNonNull(syntax);
    }

    static List<KnownFormat> readable() {
        List<KnownFormat> known = new ArrayList<>();
        for (Format format : values()) {
            if (format.reader != null) {
                known.add(new KnownFormat(format.reader, format.names));
            }
        }
        return known;
    }
}
