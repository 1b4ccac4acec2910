package org.spanforest.analysis;

import java.util.concurrent.ThreadLocalRandom;
import org.spanforest.graph.columns.EdgeColumns;

/** Finds which of some edges joins two vertices. Of several that do, it finds the first. */
final class PairIndex {
    static final int ABSENT = -1;

    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

    /** Each end is stored as one more than itself, so that 0 is a free slot. */
    private final long[] pairs;

    private final int[] edges;

    PairIndex(EdgeColumns graph) {
        int slots =
                (int) Math.min(1 << 30, 4L * Integer.highestOneBit(graph.edgeCount() + graph.edgeCount() / 2 + 1) / 2);
        pairs = new long[slots];
        edges = new int[slots];
        for (int edge = graph.edgeCount() - 1; edge >= 0; edge--) {
            long pair = pair(graph.sources()[edge], graph.targets()[edge]);
            int slot = slotOf(pair);
            pairs[slot] = pair;
            edges[slot] = edge;
        }
    }

    int find(int source, int target) {
        int slot = slotOf(pair(source, target));
        return pairs[slot] == 0 ? ABSENT : edges[slot];
    }

    private int slotOf(long pair) {
        long mixed = pair * multiplier;
        int slot = (int) (((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 33) & (pairs.length - 1);
        while (pairs[slot] != 0 && pairs[slot] != pair) {
            slot = (slot + 1) & (pairs.length - 1);
        }
        return slot;
    }

    private static long pair(int source, int target) {
        return ((long) Math.min(source, target) << Integer.SIZE | Math.max(source, target)) + 1;
    }
}
