package org.spanforest.engine.boruvka.merge;

import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The parent link of each component: one int at {@code 4 * component} of an Agrona buffer. A root holds a negative
 * value, either {@link #ROOT} or a name that it was given.
 *
 * <p>Who writes a slot: its owner resets it in a phase before the merge. In the merge, only a {@link Merger} turns a
 * root into a child. Any worker may shorten a child's link in {@link #find}; that race is harmless, since every value
 * written is an ancestor, and ancestors stay ancestors.
 */
public final class ParentLinks {
    public static final int ROOT = -1;

    private final AtomicBuffer links;

    /**
     * The buffer lies on the heap, so that it cannot be freed while a worker still holds it. Slots start out undefined.
     */
    public ParentLinks(int capacity) {
        this(new UnsafeBuffer(new byte[capacity * Integer.BYTES]));
    }

    /** Tests pass a buffer that lets them choose the order of the workers' accesses. */
    public ParentLinks(AtomicBuffer links) {
        this.links = links;
    }

    public int capacity() {
        return links.capacity() / Integer.BYTES;
    }

    /** Makes {@code from .. to - 1} nameless roots. */
    public void reset(int from, int to) {
        links.setMemory(from * Integer.BYTES, (to - from) * Integer.BYTES, (byte) ROOT);
    }

    /** Returns the root above a component, halving the path on the way. */
    public int find(int component) {
        int current = component;
        while (true) {
            int parent = parent(current);
            if (parent < 0) {
                return current;
            }
            int grandparent = parent(parent);
            if (grandparent < 0) {
                return parent;
            }
            link(current, grandparent);
            current = grandparent;
        }
    }

    /** Returns the parent of a component, or a negative value for a root. */
    public int parent(int component) {
        return links.getIntVolatile(component * Integer.BYTES);
    }

    /** Returns the {@link #parent} by a plain read, for phases in which a stale ancestor will do. */
    public int parentPlain(int component) {
        return links.getInt(component * Integer.BYTES);
    }

    public void link(int child, int parent) {
        links.putIntOrdered(child * Integer.BYTES, parent);
    }

    /** Links a component if, and only if, it is still a nameless root. */
    public boolean linkIfRoot(int child, int parent) {
        return links.compareAndSetInt(child * Integer.BYTES, ROOT, parent);
    }

    /** Gives a root that stays one a name, which is not negative. */
    public void name(int root, int name) {
        links.putInt(root * Integer.BYTES, ROOT - 1 - name);
    }

    /** Returns the name in a named root's slot. */
    public static int nameIn(int slot) {
        return ROOT - 1 - slot;
    }
}
