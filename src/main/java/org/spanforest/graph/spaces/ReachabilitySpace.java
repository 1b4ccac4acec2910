package org.spanforest.graph.spaces;

/**
 * Mutual reachability: the greatest of two items' distance and their core distances. Nobody writes the array.
 *
 * @param cores NaN for an item with too few others at any finite distance, which then has no edge
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record ReachabilitySpace(Space distances, double[] cores) implements Space {
    @Override
    public int size() {
        return cores.length;
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    public double weight(int first, int second, boolean maximum) {
        return of(first, second, distances.weight(first, second, false));
    }

    public double of(int one, int other, double distance) {
        return Math.max(distance, Math.max(cores[one], cores[other]));
    }
}
