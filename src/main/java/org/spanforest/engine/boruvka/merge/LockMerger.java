package org.spanforest.engine.boruvka.merge;

/**
 * Merges under the lock-tid slots of both components, without spinning. It costs two atomic writes for each link, one
 * of them usually to a cache line that another core wrote last.
 *
 * <p><b>No link is lost:</b> slots are taken by CAS (the paper checks and then writes, which lets two workers in), and
 * a root is linked only by the holder of its slot, who has checked that it is still a root.
 *
 * <p><b>No cycle closes:</b> a union links only two distinct roots that it holds, and those head distinct trees.
 *
 * <p><b>No stall:</b> a worker that meets a held slot releases what it has and puts the edge off. Slots are taken in
 * ascending order, so among workers in each other's way the one that holds the highest slot gets through.
 */
public final class LockMerger implements Merger {
    private final ParentLinks parents;
    private final LockTids locks;

    public LockMerger(ParentLinks parents, LockTids locks) {
        this.parents = parents;
        this.locks = locks;
    }

    @Override
    public ParentLinks parents() {
        return parents;
    }

    @Override
    public void reset(int from, int to) {
        parents.reset(from, to);
        locks.reset(from, to);
    }

    @Override
    public int union(int worker, int left, int right) {
        int leftRoot = parents.find(left);
        int rightRoot = parents.find(right);
        if (leftRoot == rightRoot) {
            return ALREADY_JOINED;
        }
        int lower = Math.min(leftRoot, rightRoot);
        int higher = Math.max(leftRoot, rightRoot);
        if (!locks.tryLockBoth(worker, lower, higher)) {
            return PUT_OFF;
        }
        try {
            if (parents.parent(lower) >= 0 || parents.parent(higher) >= 0) {
                return PUT_OFF;
            }
            parents.link(higher, lower);
            return lower;
        } finally {
            locks.unlockBoth(lower, higher);
        }
    }

    @Override
    public void expect(int child, int parent) {
        locks.fetchForWriting(child);
        locks.fetchForWriting(parent);
    }

    @Override
    public boolean hook(int worker, int child, int parent) {
        int lower = Math.min(child, parent);
        int higher = Math.max(child, parent);
        if (!locks.tryLockBoth(worker, lower, higher)) {
            return false;
        }
        try {
            boolean stillRoot = parents.parent(child) == ParentLinks.ROOT;
            if (stillRoot) {
                parents.link(child, parent);
            }
            return stillRoot;
        } finally {
            locks.unlockBoth(lower, higher);
        }
    }
}
