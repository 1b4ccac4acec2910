package org.spanforest.io.read;

import static org.spanforest.io.read.Option.BIPARTITE;
import static org.spanforest.io.read.Option.DECIMAL_MARK;
import static org.spanforest.io.read.Option.ENCODING;
import static org.spanforest.io.read.Option.FORMAT;
import static org.spanforest.io.read.Option.HEADER;
import static org.spanforest.io.read.Option.LABEL;
import static org.spanforest.io.read.Option.METRIC;
import static org.spanforest.io.read.Option.MIN_CALLED;
import static org.spanforest.io.read.Option.NONE;
import static org.spanforest.io.read.Option.NO_CALL;
import static org.spanforest.io.read.Option.NO_EDGE;
import static org.spanforest.io.read.Option.ONE_MINUS;
import static org.spanforest.io.read.Option.POINTS;
import static org.spanforest.io.read.Option.RADIANS;
import static org.spanforest.io.read.Option.SKIP_MISSING;
import static org.spanforest.io.read.Option.SOURCE;
import static org.spanforest.io.read.Option.STRICT;
import static org.spanforest.io.read.Option.TARGET;
import static org.spanforest.io.read.Option.WEIGHT;
import static org.spanforest.io.read.Option.ZEROS;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What a file can turn out to be, and which options apply to it. An idle option is more likely a mistake than a wish.
 */
public enum InputKind {
    EDGE_TABLE("a list of edges", SOURCE, TARGET, WEIGHT, BIPARTITE, NO_EDGE, DECIMAL_MARK),
    ATTRIBUTED_GRAPH("GML or GraphML", WEIGHT, LABEL, NO_EDGE),
    DIMACS("a dimacs file", WEIGHT, NO_EDGE),
    MATRIX_MARKET("a Matrix Market file", ZEROS, NO_EDGE),
    OTHER_GRAPH("a graph in a format with fixed fields", NO_EDGE),
    POINT_TABLE("a list of points", POINTS, METRIC, LABEL, RADIANS, MIN_CALLED, NO_CALL, DECIMAL_MARK),
    NUMPY_POINTS("a NumPy array of points", POINTS, METRIC, RADIANS, MIN_CALLED, NO_CALL),
    GEOJSON_POINTS("a GeoJSON file", METRIC, LABEL),
    TSPLIB_POINTS("a TSPLIB file of points"),
    TSPLIB_MATRIX("a TSPLIB file", ZEROS, NO_EDGE, ONE_MINUS),
    MATRIX("a distance or adjacency matrix", ZEROS, NO_EDGE, ONE_MINUS, DECIMAL_MARK);

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // Nothing changes the set.
    private final Set<Option> heeded = EnumSet.of(FORMAT, ENCODING, HEADER, SKIP_MISSING, STRICT);

    InputKind(String description, Option... options) {
        this.description = description;
        heeded.addAll(List.of(options));
    }

    /** Refuses options that do not apply, and points or a matrix where the caller needs edges. */
    public void check(ReadOptions options) {
        boolean listsEdges = compareTo(POINT_TABLE) < 0;
        if (!listsEdges && !options.has(ReadOptions.Mode.TAKES_DISTANCES)) {
            throw new BadInput(
                    0,
                    "this is " + description + ", not a list of edges, so it must be the only file, and ",
                    new Message("goes with neither --stream, --rows nor --cluster", "needs readInput"));
        }
        if (listsEdges && options.has(ReadOptions.Mode.NEEDS_DISTANCES)) {
            throw new BadInput(
                    0, "this is a graph; give --graph to cluster it, with each missing edge as an infinite distance");
        }
        for (Option option : Option.values()) {
            boolean unweighted = listsEdges && option == WEIGHT && options.is(WEIGHT, NONE);
            if (options.has(option) && !heeded.contains(option) && !unweighted) {
                throw new BadInput(0, "", option, " cannot apply to " + description);
            }
        }
    }
}
