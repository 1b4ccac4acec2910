package org.spanforest.engine.threads;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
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
    private final CpuPinning pinning;
    private final Scheduler scheduler;

    /** An entry is replaced under the lock. */
    private final List<Worker> workers = new CopyOnWriteArrayList<>();

    private volatile boolean stopped;

    public static ThreadRuntime start(RuntimeSettings settings) {
        ThreadRuntime runtime = new ThreadRuntime(settings);
        try {
            runtime.workers.forEach(worker -> worker.thread.start());
        } catch (OutOfMemoryError noThread) {
            runtime.stop();
            throw noThread;
        }
        return runtime;
    }

    private ThreadRuntime(RuntimeSettings settings) {
        health = settings.health();
        pinning = new CpuPinning(settings.cpus());
        scheduler =
                new Scheduler(settings, (worker, attempt) -> workers.get(worker).send(attempt));
        for (int index = 0; index < settings.workers(); index++) {
            workers.add(new Worker(index));
        }
    }

    @Override
    public void submit(Job<?> job) {
        guarded(() -> scheduler.submit(job));
    }

    @Override
    public void replaceStuck(Attempt<?> attempt, int worker) {
        guarded(() -> scheduler.stuck(worker, attempt, () -> {
            workers.set(worker, new Worker(worker)).retire();
            workers.get(worker).thread.start();
        }));
    }

    @Override
    public void stop() {
        stopped = true;
        workers.forEach(Worker::retire);
    }

    @Override
    public void close() {
        stop();
        DaemonThreads.join(workers.stream().map(worker -> worker.thread).toList(), RuntimeSettings.CLOSE_TIMEOUT);
    }

    /** After an error the scheduler is not trusted any more. */
    private synchronized void guarded(Runnable step) {
        try {
            if (!health.isBroken()) {
                step.run();
            }
        } catch (Throwable thrown) {
            health.markBroken(thrown);
        }
    }

    private final class Worker {
        private final int index;
        private final Thread thread;

        /** This is filled under the lock, and emptied by the worker. */
        private volatile @Nullable Attempt<?> order;

        private volatile boolean retired;

        Worker(int index) {
            this.index = index;
            thread = DaemonThreads.named("spanforest-worker-" + index).newThread(this::serve);
        }

        void send(Attempt<?> attempt) {
            order = attempt;
            LockSupport.unpark(thread);
        }

        void retire() {
            retired = true;
            LockSupport.unpark(thread);
        }

        private void serve() {
            try {
                pinning.pinCurrentThread(index);
                for (int idle = 0; !stopped && !retired; idle++) {
                    if (order != null) {
                        obey();
                        idle = 0;
                    } else if (idle < SPINS) {
                        Thread.onSpinWait();
                    } else if (!Thread.interrupted()) {
                        LockSupport.park(this);
                    }
                }
            } catch (Throwable thrown) {
                health.markBroken(thrown);
            }
        }

        private void obey() {
            Attempt<?> attempt = requireNonNull(order);
            order = null;
            attempt.work(index);
            guarded(() -> scheduler.done(index, attempt));
        }
    }
}
