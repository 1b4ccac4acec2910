package org.spanforest.analysis;

/**
 * Disjoint sets that record when any two vertices came into one set. Sets are united by size, and paths are never
 * compressed. So a walk to the root takes O(log n) steps, and the recorded times rise along it.
 */
final class JoinHistory {
    static final int NEVER = Integer.MAX_VALUE;

    private static final int BLOCK = 128;

    /**
     * Two adjacent entries for each vertex. The first is its parent, or for a root the negated size of its set. The
     * second is the time at which it got that parent.
     */
    private final int[] entries;

    /** The sum of the prefetched values. Nothing reads it, but without it the compiler would remove the loads. */
    int prefetched;

    JoinHistory(int vertices) {
        entries = new int[2 * vertices];
        for (int vertex = 0; vertex < vertices; vertex++) {
            entries[2 * vertex] = -1;
            entries[2 * vertex + 1] = NEVER;
        }
    }

    int root(int vertex) {
        int current = vertex;
        while (entries[2 * current] >= 0) {
            current = entries[2 * current];
        }
        return current;
    }

    /**
     * Prefetches the entries that the next block of joins will need, so that their cache misses overlap. It does
     * nothing unless {@code next} starts a block.
     */
    void lookAhead(int[] lefts, int[] rights, int next) {
        if (next % BLOCK == 0) {
            int sum = 0;
            for (int index = next, end = Math.min(lefts.length, next + BLOCK); index < end; index++) {
                int left = entries[2 * lefts[index]];
                int right = entries[2 * rights[index]];
                sum += entries[2 * (left & ~(left >> 31))] + entries[2 * (right & ~(right >> 31))];
            }
            prefetched = sum;
        }
    }

    int size(int root) {
        return -entries[2 * root];
    }

    /** Returns false if the two were in one set. Times must rise from call to call. */
    boolean join(int left, int right, int time) {
        int leftRoot = root(left);
        int rightRoot = root(right);
        if (leftRoot == rightRoot) {
            return false;
        }
        int smaller = size(leftRoot) < size(rightRoot) ? leftRoot : rightRoot;
        int larger = smaller == leftRoot ? rightRoot : leftRoot;
        entries[2 * larger] += entries[2 * smaller];
        entries[2 * smaller] = larger;
        entries[2 * smaller + 1] = time;
        return true;
    }

    /** Returns when two vertices came into one set: -1 if they are one vertex, and {@link #NEVER} if they have not. */
    int joinedAt(int left, int right) {
        int time = -1;
        int one = left;
        int other = right;
        while (one != other && time != NEVER) {
            if (entries[2 * one + 1] < entries[2 * other + 1]) {
                time = entries[2 * one + 1];
                one = entries[2 * one];
            } else {
                time = entries[2 * other + 1];
                other = entries[2 * other];
            }
        }
        return time;
    }
}
