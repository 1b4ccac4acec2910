package org.spanforest;

/** How the workers of a parallel algorithm link components. Neither way spins or blocks. */
public enum Merge {
    /** A link is one compare-and-set on the parent link. This is the default. */
    CAS,
    /**
     * A link takes a lock-tid slot on both components. It takes 4 more bytes a vertex, and moves more lines between
     * cores.
     */
    LOCK;

    /** Returns the name in settings and on the command line. */
    @Override
    public String toString() {
        return Settings.nameOf(this);
    }
}
