package org.spanforest.testing;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Phase;

/** A computation of a few phases that all run the same action. */
public final class Script implements Computation<String> {
    /** One worker's part. */
    public interface Action {
        void run(int worker, BooleanSupplier stop);
    }

    private final int width;
    private final Action action;
    private final Consumer<BooleanSupplier> pauseWatcher;
    private int remaining;

    public Script(int phases, int width, Action action) {
        this(phases, width, action, pause -> {});
    }

    private Script(int phases, int width, Action action, Consumer<BooleanSupplier> pauseWatcher) {
        this.pauseWatcher = pauseWatcher;
        remaining = phases;
        this.width = width;
        this.action = action;
    }

    /** Works until it is told to stop. */
    public static Script endless(int width, CountDownLatch started) {
        return new Script(1, width, (worker, stop) -> {
            started.countDown();
            Await.until("the job is stopped", stop);
        });
    }

    /** One phase, in which each worker notes whether it has been asked to pause. */
    public static Computation<String> watchingForAPause(int width, List<Boolean> seen) {
        return new Script(1, width, (worker, stop) -> {}, pause -> seen.add(pause.getAsBoolean()));
    }

    @Override
    public Phase next() {
        if (remaining-- == 0) {
            return null;
        }
        return new Phase() {
            @Override
            public int width() {
                return width;
            }

            @Override
            public void run(int worker, BooleanSupplier stop) {
                action.run(worker, stop);
            }

            @Override
            public void run(int worker, BooleanSupplier stop, BooleanSupplier pause) {
                pauseWatcher.accept(pause);
                Phase.super.run(worker, stop, pause);
            }
        };
    }

    @Override
    public String result(int dispatches) {
        return "done";
    }
}
