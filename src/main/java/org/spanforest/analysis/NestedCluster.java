package org.spanforest.analysis;

/**
 * A cluster of HDBSCAN's condensed tree. Distances are mutual reachabilities, and fall from its birth to its end.
 *
 * @param id its index in {@link DensityClusters#hierarchy()}
 * @param parent the id of the cluster that it split from, or -1 for the root
 * @param size how many items it had at its birth
 * @param birth the distance at which it split from its parent; infinite for the root, and for a separate component
 * @param end the distance at which it split, or fell below the least size
 * @param stability the sum, over its items, of the range of densities for which they stay in it
 * @param label its number among the chosen clusters, or {@link DensityClusters#NOISE} if it was not chosen
 * @param centre its most central item: that with the least distance to any other, and the first of equal ones
 */
public record NestedCluster(
        int id, int parent, int size, double birth, double end, double stability, int label, int centre) {}
