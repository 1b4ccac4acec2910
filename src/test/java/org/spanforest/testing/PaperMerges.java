package org.spanforest.testing;

import org.agrona.concurrent.AtomicBuffer;
import org.spanforest.engine.boruvka.merge.Merger;
import org.spanforest.engine.boruvka.merge.ParentLinks;

/** The merges as the paper prints them, to show that the tests of races can fail. */
final class PaperMerges {
    private PaperMerges() {}

    /** Gives up on a cycle, where the paper's would never return. */
    static int find(ParentLinks parents, int vertex, int size) {
        int current = vertex;
        for (int steps = 0; parents.parent(current) >= 0; steps++) {
            if (steps > size) {
                return -1;
            }
            current = parents.parent(current);
        }
        return current;
    }

    private abstract static class Printed implements Merger {
        final int size;
        final ParentLinks parents;

        Printed(ParentLinks parents) {
            this.parents = parents;
            size = parents.capacity();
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
        public boolean hook(int worker, int child, int parent) {
            return union(worker, parent, child) >= 0;
        }
    }

    /** Line 45: the second root goes beneath the first, whichever they are. */
    static final class Cas extends Printed {
        Cas(ParentLinks parents) {
            super(parents);
        }

        @Override
        public int union(int worker, int left, int right) {
            int first = find(parents, left, size);
            // The wait widens the window for jcstress.
            Thread.onSpinWait();
            int second = find(parents, right, size);
            if (first == second || first < 0 || second < 0) {
                return ALREADY_JOINED;
            }
            Thread.onSpinWait();
            return parents.linkIfRoot(second, first) ? first : PUT_OFF;
        }
    }

    /** Lines 46 to 61: check, then write, and release only if both locks were won. */
    static final class Lock extends Printed {
        private final AtomicBuffer holders;

        Lock(ParentLinks parents, AtomicBuffer holders) {
            super(parents);
            this.holders = holders;
        }

        private boolean isFree(int component) {
            return holder(component) == 0;
        }

        @Override
        public int union(int worker, int left, int right) {
            int first = find(parents, left, size);
            int second = find(parents, right, size);
            if (first == second || first < 0 || second < 0) {
                return ALREADY_JOINED;
            }
            if (isFree(first) && isFree(second)) {
                setHolder(first, worker + 1);
                setHolder(second, worker + 1);
            }
            if (holder(first) != worker + 1 || holder(second) != worker + 1) {
                return PUT_OFF;
            }
            int firstNow = find(parents, left, size);
            int secondNow = find(parents, right, size);
            boolean joins = firstNow != secondNow && firstNow >= 0 && secondNow >= 0;
            if (joins) {
                parents.link(secondNow, firstNow);
            }
            setHolder(first, 0);
            setHolder(second, 0);
            return joins ? firstNow : ALREADY_JOINED;
        }

        private int holder(int component) {
            return holders.getIntVolatile(component * Integer.BYTES);
        }

        private void setHolder(int component, int tid) {
            holders.putIntVolatile(component * Integer.BYTES, tid);
        }
    }
}
