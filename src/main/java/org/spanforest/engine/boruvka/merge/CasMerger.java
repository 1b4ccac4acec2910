package org.spanforest.engine.boruvka.merge;

/**
 * Merges by compare-and-set on the parent link: one atomic write for each link, and no lock.
 *
 * <p><b>No link is lost:</b> the CAS succeeds only on a slot that is still a root's, so it never overwrites a link.
 *
 * <p><b>No cycle closes:</b> a union always puts the higher root beneath the lower, so links only descend, even when
 * the lower root has gone stale. (The paper links in the edge's own direction, and a stale root then closes a cycle.)
 * Nor can a successful CAS join a component to itself: a root is its component's lowest member, so the lower vertex
 * lay outside it.
 *
 * <p><b>No stall:</b> a CAS fails only because another worker has just linked that root, which leaves one component
 * fewer.
 */
public final class CasMerger implements Merger {
    private final ParentLinks parents;

    public CasMerger(ParentLinks parents) {
        this.parents = parents;
    }

    @Override
    public ParentLinks parents() {
        return parents;
    }

    @Override
    public void reset(int from, int to) {
        parents.reset(from, to);
    }

    @Override
    public int union(int worker, int left, int right) {
        while (true) {
            int leftRoot = parents.find(left);
            int rightRoot = parents.find(right);
            if (leftRoot == rightRoot) {
                return ALREADY_JOINED;
            }
            int lower = Math.min(leftRoot, rightRoot);
            if (parents.linkIfRoot(Math.max(leftRoot, rightRoot), lower)) {
                return lower;
            }
        }
    }

    @Override
    public boolean hook(int worker, int child, int parent) {
        return parents.linkIfRoot(child, parent);
    }
}
