package org.spanforest.analysis;

/**
 * Disjoint sets that remember when each two were joined. Sets are united by size and paths are never shortened, so a
 * walk to the root takes O(log n) steps, and the times along it rise.
 */
final class JoinHistory {
    static final int NEVER = Integer.MAX_VALUE;

    private static final int BLOCK = 128;

    /**
     * Each vertex has two entries side by side: its parent or, for a root, its set's size negated; and when it got that
     * parent.
     */
    private final int[] entries;

    /** Nothing reads this. The compiler would drop the loads if nothing took their sum. */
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

    /** At the start of each block of some coming joins, loads their ends and those ends' parents side by side. */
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
