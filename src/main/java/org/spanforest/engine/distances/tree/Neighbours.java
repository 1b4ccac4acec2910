package org.spanforest.engine.distances.tree;

/** Lists some near neighbours of each point, for the first rounds. Not thread-safe. */
interface Neighbours {
    /** Writes a point's list, and returns the least raw weight that an edge to any other point can have. */
    double find(int point, int leaf, int[] lists);
}
