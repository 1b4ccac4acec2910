package org.spanforest.io.read;

import java.util.function.LongSupplier;
import org.spanforest.graph.columns.EdgeBuffer;

/** Where readers put edges: in memory, or into a forest that is folded as they come. */
public interface EdgeStore {
    /** Returns a buffer with room for {@code edges} more, whose ends will lie below {@code vertices}. */
    EdgeBuffer roomFor(int edges, int vertices);

    /** Hints, from the size of a file, that about this many more edges follow. */
    default void expect(long edges) {}

    /** Hears a header's word on a file's size. It is reason enough to refuse, but not to allocate. */
    default void checkDeclared(long vertices, long edges) {}

    /** Lets the store ask how much memory the vertices' names take by now. */
    default void watchNames(LongSupplier bytes) {}

    /** Hears of an edge that is dropped for want of a weight. */
    default void skipped() {}
}
