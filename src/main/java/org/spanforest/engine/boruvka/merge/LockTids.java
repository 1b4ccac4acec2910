package org.spanforest.engine.boruvka.merge;

import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The lock-tid array: one int at {@code 4 * component} of an Agrona buffer. It holds 0, or in its two middle bytes one
 * more than the worker that has the component locked. In the merge any worker takes a free slot by CAS, and only the
 * holder frees it, with a release write. The component's owner resets the slot in a phase before.
 */
public final class LockTids {
    private static final int FREE = 0;

    private final AtomicBuffer tids;

    /** Slots start out undefined. */
    public LockTids(int capacity) {
        this(new UnsafeBuffer(new byte[capacity * Integer.BYTES]));
    }

    /** Tests pass a buffer that lets them choose the order of the workers' accesses. */
    public LockTids(AtomicBuffer tids) {
        this.tids = tids;
    }

    public int capacity() {
        return tids.capacity() / Integer.BYTES;
    }

    void reset(int from, int to) {
        tids.setMemory(from * Integer.BYTES, (to - from) * Integer.BYTES, (byte) FREE);
    }

    /**
     * Starts to move a slot's cache line to this core. A CAS would wait for the line, one line at a time; plain stores
     * overlap. This one changes nothing, since a slot's first byte is always zero, in either byte order.
     */
    void fetchForWriting(int component) {
        tids.putByte(component * Integer.BYTES, (byte) 0);
    }

    /** Takes both locks, the lower first, or neither. */
    boolean tryLockBoth(int worker, int lower, int higher) {
        int tid = (worker + 1) << Byte.SIZE;
        if (!tids.compareAndSetInt(lower * Integer.BYTES, FREE, tid)) {
            return false;
        }
        if (!tids.compareAndSetInt(higher * Integer.BYTES, FREE, tid)) {
            tids.putIntOrdered(lower * Integer.BYTES, FREE);
            return false;
        }
        return true;
    }

    void unlockBoth(int lower, int higher) {
        tids.putIntOrdered(higher * Integer.BYTES, FREE);
        tids.putIntOrdered(lower * Integer.BYTES, FREE);
    }

    public boolean isFree(int component) {
        return tids.getIntVolatile(component * Integer.BYTES) == FREE;
    }
}
