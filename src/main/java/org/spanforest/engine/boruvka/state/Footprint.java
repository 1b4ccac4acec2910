package org.spanforest.engine.boruvka.state;

import org.spanforest.Algorithm;
import org.spanforest.engine.boruvka.plan.WorkerLocal;

/**
 * The most memory that a solve takes beyond its graph, in bytes.
 *
 * @param edges the live edges, or the covered flags
 * @param vertices the tables of minima, the labels, links and locks, and the chosen edges
 * @param workers the workers' scratch
 * @param result the forest
 */
public record Footprint(long edges, long vertices, long workers, long result) {
    /**
     * This covers an array header and a few counters for each chunk of edges, and a counter for each worker and bucket.
     */
    private static final int EDGES_PER_BOOKKEEPING_BYTE = 32;

    public static Footprint of(long vertices, long edges, Algorithm algorithm, boolean locking, int workers) {
        long perEdge =
                switch (algorithm) {
                    case FILTERED -> EdgeChunk.BYTES_PER_EDGE;
                    case OWNER_SCAN, SEQUENTIAL_COVERED -> 1;
                    case SEQUENTIAL -> 0;
                };
        long perVertex = (long) Workspace.BYTES_PER_VERTEX
                + (algorithm == Algorithm.FILTERED ? Workspace.MINIMA_BYTES_PER_VERTEX : 0)
                + (locking ? Integer.BYTES : 0);
        return new Footprint(
                perEdge * edges + edges / EDGES_PER_BOOKKEEPING_BYTE,
                perVertex * vertices,
                WorkerLocal.BYTES * workers,
                Integer.BYTES * (vertices + Math.min(vertices, edges)));
    }

    public long total() {
        return edges + vertices + workers + result;
    }
}
