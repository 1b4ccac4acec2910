package org.spanforest.engine.steiner;

import org.spanforest.engine.boruvka.plan.WorkerLocal;

/**
 * Counts one worker's steps, which stand in for time so that results can be repeated, and looks for a cancellation
 * between them.
 */
final class Meter {
    /** Leaves a search from any depth, once its job has stopped. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stopped() {
            super(null, null, false, false);
        }
    }

    private static final int STEPS_PER_LOOK = 1 << 14;

    private final WorkerLocal local;
    private long steps;
    private long nextLook;

    Meter(WorkerLocal local) {
        this.local = local;
    }

    long steps() {
        return steps;
    }

    void spend(long count) {
        steps += count;
        if (steps >= nextLook) {
            nextLook = steps + STEPS_PER_LOOK;
            if (local.isStopped()) {
                throw new Stopped();
            }
        }
    }
}
