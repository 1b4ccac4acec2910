package org.spanforest.engine.boruvka.state;

import java.util.Arrays;

/** Some edges in play, each as a key and the component of its source. In a phase, one worker has a chunk. */
public final class EdgeChunk {
    static final int BYTES_PER_EDGE = Long.BYTES + Integer.BYTES;

    public long[] keys = {};
    public int[] sources = {};
    public int size;

    /** Makes room for {@code needed} edges, and never for more than {@code limit}. */
    public void reserve(int needed, int limit) {
        if (needed > keys.length) {
            int capacity = Math.min(limit, needed + needed / 4);
            // Both are allocated before either is stored, so running out of memory leaves them in step.
            long[] moreKeys = Arrays.copyOf(keys, capacity);
            sources = Arrays.copyOf(sources, capacity);
            keys = moreKeys;
        }
    }
}
