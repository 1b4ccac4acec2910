package org.spanforest.engine.threads;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.scheduler.Attempt;
import org.spanforest.engine.scheduler.CpuPinning;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.scheduler.Scheduler;

/** Plain threads that share a {@link Scheduler} under a lock. The last to finish a phase starts the next. */
public final class ThreadRuntime implements PhaseRuntime {
    /** A worker spins as often as the JDK's barriers do before they park. */
    private static final int SPINS = 256;

    private final RuntimeHealth health;
    private final Scheduler scheduler;
    private final List<Thread> threads = new ArrayList<>();

    /** A slot is filled under the lock, and emptied by its worker. */
    private final AtomicReferenceArray<@Nullable Attempt<?>> orders;

    private volatile boolean stopped;

    public static ThreadRuntime start(RuntimeSettings settings) {
        ThreadRuntime runtime = new ThreadRuntime(settings);
        try {
            runtime.threads.forEach(Thread::start);
        } catch (OutOfMemoryError noThread) {
            runtime.stop();
            throw noThread;
        }
        return runtime;
    }

    private ThreadRuntime(RuntimeSettings settings) {
        health = settings.health();
        orders = new AtomicReferenceArray<>(settings.workers());
        scheduler = new Scheduler(settings, this::send);
        CpuPinning pinning = new CpuPinning(settings.pinCpus());
        for (int index = 0; index < settings.workers(); index++) {
            int worker = index;
            threads.add(DaemonThreads.named("spanforest-worker-" + worker).newThread(() -> serve(worker, pinning)));
        }
    }

    @Override
    public synchronized void submit(Job<?> job) {
        try {
            if (!health.isBroken()) {
                scheduler.submit(job);
            }
        } catch (Throwable thrown) {
            health.markBroken();
        }
    }

    @Override
    public void stop() {
        stopped = true;
        threads.forEach(LockSupport::unpark);
    }

    @Override
    public void close() {
        stop();
        DaemonThreads.join(threads, RuntimeSettings.PATIENCE);
    }

    private void send(int worker, Attempt<?> attempt) {
        orders.set(worker, attempt);
        LockSupport.unpark(threads.get(worker));
    }

    private void serve(int worker, CpuPinning pinning) {
        try {
            pinning.pinCurrentThread(worker);
            for (int idle = 0; !stopped; idle++) {
                if (orders.get(worker) != null) {
                    obey(worker);
                    idle = 0;
                } else if (idle < SPINS) {
                    Thread.onSpinWait();
                } else if (!Thread.interrupted()) {
                    LockSupport.park(this);
                }
            }
        } catch (Throwable thrown) {
            health.markBroken();
        }
    }

    private void obey(int worker) {
        Attempt<?> attempt = requireNonNull(orders.getAndSet(worker, null));
        attempt.work(worker);
        synchronized (this) {
            try {
                if (!health.isBroken()) {
                    scheduler.done(worker, attempt);
                }
            } catch (Throwable thrown) {
                health.markBroken();
            }
        }
    }
}
