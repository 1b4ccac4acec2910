package org.spanforest.io.read;

/** Gives the vertex that a field of a table names. */
public interface NameResolver {
    int vertex(byte[] bytes, int from, int length, int hash, boolean isTarget);

    /** Says which cells will be asked for next. */
    void prefetch(long[] cells, int from, int to);
}
