package org.spanforest.engine.boruvka.state;

/** The programs that can solve a graph. This is the twin of the API's {@code Algorithm}, whose package imports ours. */
public enum Method {
    FILTERED,
    OWNER_SCAN,
    SEQUENTIAL,
    SEQUENTIAL_COVERED;

    public boolean isParallel() {
        return this == FILTERED || this == OWNER_SCAN;
    }

    public boolean hasCoveredFlags() {
        return this == OWNER_SCAN || this == SEQUENTIAL_COVERED;
    }
}
