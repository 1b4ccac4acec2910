package org.spanforest.testing;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.spanforest.boruvka.merge.Merger;
import org.spanforest.boruvka.merge.ParentLinks;

/**
 * The merges as the paper prints them, to show that the stress tests can fail. {@code pause} runs between each check
 * and the write that relies on it.
 */
public final class PaperMerges {
    private PaperMerges() {}

    /** Gives up on a cycle, where the paper's would never return. */
    public static int find(ParentLinks parents, int vertex, int size) {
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
        final Runnable pause;
        final ParentLinks parents;

        Printed(int size, Runnable pause) {
            this.size = size;
            this.pause = pause;
            parents = new ParentLinks(size);
            parents.reset(0, size);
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
    public static final class Cas extends Printed {
        public Cas(int size, Runnable pause) {
            super(size, pause);
        }

        @Override
        public int union(int worker, int left, int right) {
            int first = find(parents, left, size);
            pause.run();
            int second = find(parents, right, size);
            if (first == second || first < 0 || second < 0) {
                return ALREADY_JOINED;
            }
            pause.run();
            return parents.linkIfRoot(second, first) ? first : PUT_OFF;
        }
    }

    /** Lines 46 to 61: check, then write, and release only if both locks were won. */
    public static final class Lock extends Printed {
        private final AtomicIntegerArray holders;

        public Lock(int size, Runnable pause) {
            super(size, pause);
            holders = new AtomicIntegerArray(size);
        }

        public boolean isFree(int component) {
            return holders.get(component) == 0;
        }

        @Override
        public int union(int worker, int left, int right) {
            int first = find(parents, left, size);
            int second = find(parents, right, size);
            if (first == second || first < 0 || second < 0) {
                return ALREADY_JOINED;
            }
            if (isFree(first) && isFree(second)) {
                pause.run();
                holders.set(first, worker + 1);
                pause.run();
                holders.set(second, worker + 1);
            }
            if (holders.get(first) != worker + 1 || holders.get(second) != worker + 1) {
                return PUT_OFF;
            }
            int firstNow = find(parents, left, size);
            int secondNow = find(parents, right, size);
            boolean joins = firstNow != secondNow && firstNow >= 0 && secondNow >= 0;
            if (joins) {
                pause.run();
                parents.link(secondNow, firstNow);
            }
            holders.set(first, 0);
            holders.set(second, 0);
            return joins ? firstNow : ALREADY_JOINED;
        }
    }
}
