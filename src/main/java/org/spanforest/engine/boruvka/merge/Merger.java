package org.spanforest.engine.boruvka.merge;

/** Links components while other workers do the same. No call waits for another worker. */
public interface Merger {
    /** {@link #union} returns this if the two were in one component already. */
    int ALREADY_JOINED = -1;

    /** {@link #union} returns this if another worker was in the way, and nothing was changed. */
    int PUT_OFF = -2;

    ParentLinks parents();

    /** Makes {@code from .. to - 1} free, single components. No merge may run meanwhile. */
    void reset(int from, int to);

    /**
     * Joins the components of two vertices. Of all the calls for one pair of components, at most one joins them.
     *
     * @return the root of the joined component if this call joined them, else {@link #ALREADY_JOINED} or
     *     {@link #PUT_OFF}
     */
    int union(int worker, int left, int right);

    /**
     * Puts a root beneath a given component, with no search for roots. The caller vouches that the links that it and
     * the others ask for in this round form no cycle, and does not mix them with {@link #union}.
     *
     * @return false if nothing was changed
     */
    boolean hook(int worker, int child, int parent);

    /** Hints that this {@link #hook} is coming, and changes nothing. */
    default void expect(int child, int parent) {}
}
