package org.spanforest.io.write;

/** The ways in which edges are written. */
public enum Syntax {
    EDGE_LIST,
    CSV,
    TSV,
    DIMACS,
    MATRIX_MARKET,
    GRAPHML,
    DOT
}
