package org.spanforest.engine.distances.sparse;

import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.distances.screen.LeastValues;

/** Gathers the neighbours of one vertex at a time, each with its least distance. One worker owns it. */
final class DistinctNeighbours {

    /** Counting the nearer ones of each is quadratic, but has no branch, and so is faster for this many. */
    private static final int FEW = 32;

    private final int rank;
    private final LeastValues least;
    private final int[] neighbours;
    private final long[] distances;
    private int size;

    /**
     * An open hash table of indexes into {@link #neighbours}, plus {@link #base}. Lower entries are of earlier
     * vertices.
     */
    private final int[] table;

    private final int hashShift;
    private int base = 1;

    /** The nearest neighbour has rank 1. */
    DistinctNeighbours(int greatestDegree, int rank) {
        this.rank = rank;
        least = new LeastValues(rank);
        neighbours = new int[greatestDegree];
        distances = new long[greatestDegree];
        table = new int[Math.max(1024, 4 * Integer.highestOneBit(greatestDegree))];
        hashShift = Integer.numberOfLeadingZeros(table.length - 1);
    }

    /** The distance is given by its bits. */
    void add(int neighbour, long distance) {
        int slot = (neighbour * 0x9E3779B9) >>> hashShift;
        for (; table[slot] >= base; slot = (slot + 1) & (table.length - 1)) {
            int index = table[slot] - base;
            if (neighbours[index] == neighbour) {
                distances[index] = Math.min(distances[index], distance);
                return;
            }
        }
        if (distance < Double.doubleToRawLongBits(Double.POSITIVE_INFINITY)) {
            table[slot] = base + size;
            neighbours[size] = neighbour;
            distances[size++] = distance;
        }
    }

    /** Returns the distance at the rank, or infinity if there are too few, and starts on another vertex. */
    double takeDistanceAtRank() {
        int count = size;
        base += size;
        size = 0;
        if (count < rank) {
            return Double.POSITIVE_INFINITY;
        }
        return count <= FEW ? selectByCounting(count) : select(count);
    }

    private double select(int count) {
        least.clear();
        for (int index = 0; index < count; index++) {
            least.add(Double.longBitsToDouble(distances[index]), index);
        }
        return least.select();
    }

    /** Doubles that are not negative are in the order of their bits. */
    private double selectByCounting(int count) {
        long found = 0;
        for (int index = 0; index < count; index++) {
            long nearer = 0;
            for (int other = 0; other < count; other++) {
                nearer += (distances[other] - distances[index]) >>> (Long.SIZE - 1);
            }
            found -= Branchless.below(found, distances[index] & ((nearer - rank) >> (Long.SIZE - 1)));
        }
        return Double.longBitsToDouble(found);
    }
}
