package org.spanforest.io;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.spanforest.io.format.Extensions;

/** The file formats. Each knows its usual extensions, the first of which is its name. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum Format {
    /** Rows of source, target and weight. Written with spaces; read with any separator. */
    EDGE_LIST("edges", "txt", "edgelist", "el", "wel"),
    /** A table. Written with commas and a header; read with any separator. */
    CSV("csv"),
    /** A table. Written with tabs and a header; read with any separator. */
    TSV("tsv", "tab"),
    /** The graphs of the DIMACS challenges, with a line for each arc or edge. */
    DIMACS("dimacs", "gr", "col"),
    /** Matrix Market, in which each stored entry is an edge. */
    MATRIX_MARKET("mtx", "mm", "matrix-market"),
    /** METIS's adjacency lists. */
    METIS("metis", "graph", "mgraph"),
    /** The {@code WeightedEdgeArray} of the Problem Based Benchmark Suite. */
    PBBS("pbbs"),
    /** Pajek's networks and projects. */
    PAJEK("pajek", "net", "paj"),
    /** The Graph Modelling Language. */
    GML("gml"),
    /** GraphML, an XML format. */
    GRAPHML("graphml"),
    /** Graphviz's DOT, which is only written. */
    DOT("dot", "gv"),
    /** SteinLib's STP, and the PACE challenge's Steiner instances. */
    STEINLIB("steinlib", "stp"),
    /**
     * A square or a triangle of distances, as a table or as PHYLIP writes it. Only {@link GraphReader#readInput} reads
     * it.
     */
    MATRIX("matrix", "phylip"),
    /** TSPLIB's instances, which only {@link GraphReader#readInput} reads. */
    TSPLIB("tsplib", "tsp", "atsp"),
    /**
     * NumPy's array, alone in its file or archive, of points or of distances. Only {@link GraphReader#readInput} reads
     * it.
     */
    NPY("npy", "npz"),
    /** GeoJSON's points, which only {@link GraphReader#readInput} reads. It needs Jackson Core. */
    GEOJSON("geojson");

    private final List<String> names;

    Format(String... names) {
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
        return named(Extensions.of(fileName));
    }

    /** Returns whether {@link GraphReader} reads it. */
    public boolean isReadable() {
        return this != DOT;
    }

    /** Returns whether {@link GraphWriter} writes it. */
    public boolean isWritable() {
        return switch (this) {
            case EDGE_LIST, CSV, TSV, DIMACS, MATRIX_MARKET, GRAPHML, DOT -> true;
            default -> false;
        };
    }

    @Override
    public String toString() {
        return names.get(0);
    }
}
