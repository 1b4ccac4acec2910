package org.spanforest;

/** How the forest is computed. All return the same forest; the three from the paper are there to be compared with. */
public enum Algorithm {
    /** Parallel Borůvka on the lightest edges first, with contraction. It is the default, and by far the fastest. */
    FILTERED,
    /** The paper's parallel Borůvka, in which every worker walks every edge. */
    OWNER_SCAN,
    /** The paper's sequential Borůvka, with union by size. */
    SEQUENTIAL,
    /** The paper's sequential Borůvka that flags the edges inside a component, and skips them. */
    SEQUENTIAL_COVERED;

    /** Returns whether the worker count and the {@link Merge} matter to it. */
    public boolean isParallel() {
        return this == FILTERED || this == OWNER_SCAN;
    }

    /** Returns the name in settings and on the command line, such as {@code owner-scan}. */
    @Override
    public String toString() {
        return Settings.nameOf(this);
    }
}
