package org.spanforest.io;

/** What a zero in a matrix means. */
public enum Zeros {
    /** An edge that weighs nothing, as between two identical samples. */
    EDGE,
    /** No edge, as in an adjacency matrix. */
    NONE
}
