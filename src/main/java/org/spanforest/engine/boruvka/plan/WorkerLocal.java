package org.spanforest.engine.boruvka.plan;

import java.util.function.BooleanSupplier;

/** What one worker has to itself. Only that worker writes it during a phase; the plan reads the clock in between. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box each charge.
public final class WorkerLocal {
    public static final int SCRATCH = 2048;
    public static final long BYTES = 2L * SCRATCH * Integer.BYTES + 256;

    public final int worker;
    public final int[] first = new int[SCRATCH];
    public final int[] second = new int[SCRATCH];

    /** Nothing reads this. The compiler would drop the loads of a prefetch if nothing took their sum. */
    public long prefetched;

    private final long[] nanos = new long[Step.values().length];
    private BooleanSupplier stop = () -> false;
    private BooleanSupplier pause = stop;
    private long since;

    WorkerLocal(int worker) {
        this.worker = worker;
    }

    void begin(BooleanSupplier stopSignal, BooleanSupplier pauseSignal) {
        pause = pauseSignal;
        stop = stopSignal;
        since = System.nanoTime();
    }

    public boolean isStopped() {
        return stop.getAsBoolean();
    }

    /** Returns whether another job waits for this worker. */
    boolean isPaused() {
        return pause.getAsBoolean();
    }

    /** Charges the time since the last charge, or since the phase began. */
    public void charge(Step step) {
        long now = System.nanoTime();
        nanos[step.ordinal()] += now - since;
        since = now;
    }

    /** Returns the time charged to a step, and starts again from zero. */
    long drain(Step step) {
        long charged = nanos[step.ordinal()];
        nanos[step.ordinal()] = 0;
        return charged;
    }
}
