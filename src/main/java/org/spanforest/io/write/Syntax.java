package org.spanforest.io.write;

import java.util.List;

/** The ways in which edges are written: what stands before the source, the target and the weight, and after them. */
public enum Syntax {
    EDGE_LIST("", " ", " ", "\n"),
    CSV("", ",", ",", "\n"),
    TSV("", "\t", "\t", "\n"),
    DIMACS("a ", " ", " ", "\n"),
    MATRIX_MARKET("", " ", " ", "\n"),
    GRAPHML("    <edge source=\"", "\" target=\"", "\"><data key=\"weight\">", "</data></edge>\n"),
    /** Graphviz's own weight attribute steers the layout, and takes no negative value. */
    DOT("  ", " -- ", " [label=\"", "\"];\n");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<String> around;

    Syntax(String... around) {
        this.around = List.of(around);
    }
}
