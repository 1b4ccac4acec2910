package org.spanforest.io.read;

import java.util.stream.LongStream;
import org.spanforest.graph.columns.EdgeBuffer;

/** Keeps no edge, but notes which were dropped for want of a weight. */
public final class SkippedEdges implements EdgeStore {
    private final EdgeBuffer latest = new EdgeBuffer(0);
    private final LongStream.Builder skipped = LongStream.builder();
    private long earlier;

    @Override
    public EdgeBuffer roomFor(int edges, int vertices) {
        earlier += latest.size();
        latest.keep(new int[0], 0);
        return latest;
    }

    @Override
    public void skipped() {
        skipped.add(earlier++ + latest.size());
    }

    /** Returns the place of each skipped edge among all the edges. */
    public LongStream ordinals() {
        return skipped.build();
    }
}
