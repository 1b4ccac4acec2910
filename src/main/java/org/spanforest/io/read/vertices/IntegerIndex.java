package org.spanforest.io.read.vertices;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.spanforest.graph.Graph;

/**
 * Finds the vertex of an integer id, in at most 16 bytes a vertex however sparse the ids are. Dense ids index an
 * array. The others are hashed to slots that hold only the vertex, which takes a quarter of the memory of a map from
 * longs. Both tables hold one more than the vertex, so that 0 is a free slot.
 */
final class IntegerIndex {
    private static final int DENSE_SLOTS_PER_VERTEX = 4;

    /** Whoever made the file cannot know this, so no file can be made to collide. */
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

    private int[] dense = new int[1024];
    private int[] hashed = new int[64];
    private int hashedCount;
    private int count;
    private long highest;
    private long allowed;

    @SuppressWarnings("UnusedVariable") // The compiler would drop loads whose sum nothing takes.
    private int prefetched;

    /** Returns the vertex, or -1. {@code ids} holds the id of each vertex. */
    int find(long id, long[] ids) {
        if (id >= 0 && id < dense.length) {
            return dense[(int) id] - 1;
        }
        return hashed[slotOf(id, ids)] - 1;
    }

    /** Lets the array grow to this many ids, for a file that has at least as many rows. */
    void allowDense(long ids) {
        allowed = Math.max(allowed, ids);
    }

    /** Finds the vertices of some ids, as far as the array has them, and gives -1 for the others. */
    void findDense(long[] wanted, int from, int to, int[] vertices) {
        int[] table = dense;
        for (int index = from; index < to; index++) {
            long id = wanted[index];
            vertices[index] = id >= 0 && id < table.length ? table[(int) id] - 1 : -1;
        }
    }

    /** Loads the slots of some ids in a loop so short that the cache misses overlap. */
    void prefetch(long[] wanted, int from, int to) {
        int[] table = dense;
        int sum = 0;
        for (int index = from; index < to; index++) {
            long id = wanted[index];
            sum += id >= 0 && id < table.length ? table[(int) id] : hashed[homeOf(id)];
        }
        prefetched = sum;
    }

    boolean isAllDense() {
        return hashedCount == 0;
    }

    void add(int vertex, long[] ids) {
        count++;
        highest = Math.max(highest, ids[vertex]);
        place(vertex, ids);
        if (hashedCount > hashed.length / 2) {
            rebuild(ids);
        }
    }

    /** Returns the vertices in the order of their ids. */
    int[] ascending(long[] ids) {
        long[] sparse = new long[hashedCount];
        int next = 0;
        for (int entry : hashed) {
            if (entry != 0) {
                sparse[next++] = ids[entry - 1];
            }
        }
        Arrays.sort(sparse);
        int[] vertices = new int[count];
        int taken = 0;
        for (; taken < sparse.length && sparse[taken] < 0; taken++) {
            vertices[taken] = find(sparse[taken], ids);
        }
        next = taken;
        for (int entry : dense) {
            if (entry != 0) {
                vertices[next++] = entry - 1;
            }
        }
        for (; taken < sparse.length; taken++) {
            vertices[next++] = find(sparse[taken], ids);
        }
        return vertices;
    }

    private void place(int vertex, long[] ids) {
        long id = ids[vertex];
        if (id >= 0 && id < dense.length) {
            dense[(int) id] = vertex + 1;
        } else {
            hashed[slotOf(id, ids)] = vertex + 1;
            hashedCount++;
        }
    }

    private void rebuild(long[] ids) {
        int[] old = hashed;
        long affordable = Math.min(Math.max(allowed, (long) DENSE_SLOTS_PER_VERTEX * count), Graph.MAX_EDGES);
        if (highest >= dense.length && highest < affordable) {
            dense = Arrays.copyOf(dense, (int) Math.min(affordable, highest + highest / 4));
        }
        int remaining = 0;
        for (int entry : old) {
            remaining += entry != 0 && (ids[entry - 1] < 0 || ids[entry - 1] >= dense.length) ? 1 : 0;
        }
        hashed = new int[Math.max(64, 4 * Integer.highestOneBit(remaining))];
        hashedCount = 0;
        for (int entry : old) {
            if (entry != 0) {
                place(entry - 1, ids);
            }
        }
    }

    private int homeOf(long id) {
        long mixed = id * multiplier;
        return (int) (((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32) & (hashed.length - 1);
    }

    private int slotOf(long id, long[] ids) {
        int mask = hashed.length - 1;
        int slot = homeOf(id);
        while (hashed[slot] != 0 && ids[hashed[slot] - 1] != id) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
