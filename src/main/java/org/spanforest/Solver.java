package org.spanforest;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.spanforest.engine.actor.ActorRuntime;
import org.spanforest.engine.queue.PendingJob;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.threads.ThreadRuntime;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;

/**
 * Solves graphs for plain Java callers. Thread-safe: large jobs run one at a time, each on all workers, small
 * ones run beside them, and the rest wait in a bounded queue.
 *
 * <p>A solver owns threads, and keeps its workspace between jobs: create one, reuse it, and close it.
 *
 * <pre>{@code
 * try (Solver solver = Solver.create()) {
 *     Forest forest = solver.solve(graph);
 * }
 * }</pre>
 */
public final class Solver implements AutoCloseable {
    private final SolverOptions options;
    private final JobSubmitter jobs;

    /** The stages that have been handed to a thread to be completed, and may not be yet. */
    private final Set<CompletableFuture<Forest>> completing = ConcurrentHashMap.newKeySet();

    private Solver(SolverOptions options) {
        this.options = options;
        jobs = new JobSubmitter(options);
    }

    /** Creates a solver with the application's configuration: {@code application.conf} over {@code reference.conf}. */
    public static Solver create() {
        return create(ConfiguredOptions.ofApplication());
    }

    /** Creates a solver with its own threads, and for the actor runtime its own local actor system. */
    public static Solver create(SolverOptions options) {
        Solver solver = new Solver(options);
        solver.jobs.queue.start(
                options.runtime() == SolverRuntime.THREADS
                        ? ThreadRuntime::start
                        : settings -> ActorRuntime.standalone(settings, options.section()));
        return solver;
    }

    /** Creates a solver whose actors live in a host's actor system. Closing it leaves that system running. */
    public static Solver inside(ActorSystem<?> system, SolverOptions options) {
        Solver solver = new Solver(options.withRuntime(SolverRuntime.ACTORS));
        solver.jobs.queue.start(settings -> ActorRuntime.inside(system, settings, solver.jobs.queue::shutDown));
        return solver;
    }

    /** Returns how many jobs run, and how many wait. */
    public SolverLoad load() {
        return jobs.load();
    }

    public SolverOptions options() {
        return options;
    }

    /**
     * Waits for the minimum spanning forest.
     *
     * @throws SolveException if the job fails
     */
    public Forest solve(Graph graph) {
        return solve(SolveRequest.of(graph));
    }

    /**
     * Waits for the minimum spanning forest of all the pairs of some points, a matrix or a function.
     *
     * @throws SolveException if the job fails
     */
    public Forest solve(Distances distances) {
        return solve(SolveRequest.of(distances));
    }

    /**
     * Waits for the forest. An interrupt cancels the job, and leaves the thread's interrupt flag set.
     *
     * @throws SolveException if the job fails
     */
    public Forest solve(SolveRequest request) {
        CompletableFuture<Forest> reply = new CompletableFuture<>();
        PendingJob<Forest> pending = submit(request, reply, Runnable::run);
        try {
            return reply.get();
        } catch (ExecutionException failed) {
            SolveException failure = (SolveException) requireNonNull(failed.getCause());
            failure.fillInStackTrace();
            throw failure;
        } catch (InterruptedException interrupted) {
            jobs.queue.fail(pending, JobFailure.cancelled());
            Thread.currentThread().interrupt();
            throw new SolveException(SolveException.Reason.CANCELLED, "the caller was interrupted");
        }
    }

    /** Starts on the minimum spanning forest, as {@link #solveAsync(SolveRequest)} does. */
    public CompletionStage<Forest> solveAsync(Graph graph) {
        return solveAsync(SolveRequest.of(graph));
    }

    /**
     * Returns at once. The stage completes with the forest or with a {@link SolveException}. To cancel the job, call
     * {@code toCompletableFuture().cancel(true)} on it; it then throws a {@code CancellationException}, as any future
     * does.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The continuation cannot throw.
    public CompletionStage<Forest> solveAsync(SolveRequest request) {
        CompletableFuture<Forest> reply = new CompletableFuture<>();
        Thread caller = Thread.currentThread();
        AtomicBoolean submitting = new AtomicBoolean(true);
        // A refusal completes the stage before anyone can have added to it.
        PendingJob<Forest> pending = submit(request, reply, completion -> {
            if (submitting.get() && caller.equals(Thread.currentThread())) {
                completion.run();
            } else {
                completeElsewhere(reply, completion);
            }
        });
        submitting.set(false);
        reply.whenComplete((forest, failure) -> {
            if (failure != null) {
                jobs.queue.fail(pending, JobFailure.cancelled());
            }
        });
        return reply;
    }

    /**
     * Admits no more jobs, lets the pending ones finish for at most this long, and then closes.
     *
     * @return whether they all finished
     */
    public boolean closeGracefully(Duration limit) {
        try {
            return jobs.queue.drain(limit);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            close();
        }
    }

    /**
     * Fails the pending jobs, and waits for the workers to end, but for no listener or continuation. Closing again does
     * nothing.
     */
    @Override
    public void close() {
        jobs.queue.close();
        // Joining a stage could run its continuations here.
        long end = System.nanoTime() + RuntimeSettings.PATIENCE.toNanos();
        while (!completing.stream().allMatch(CompletableFuture::isDone) && end - System.nanoTime() > 0) {
            LockSupport.parkNanos(100_000);
        }
    }

    private PendingJob<Forest> submit(SolveRequest request, CompletableFuture<Forest> reply, Executor completer) {
        return jobs.submit(request, null, new PendingJob.Reply<>() {
            @Override
            public void solved(Forest forest) {
                completer.execute(() -> reply.complete(forest));
            }

            @Override
            public void failed(JobFailure failure) {
                SolveException explained = new SolveException(failure);
                completer.execute(() -> reply.completeExceptionally(explained));
            }
        });
    }

    /** Callers' continuations run on a thread of their own, so that one that blocks cannot hold up the solver. */
    @SuppressWarnings("CollectionUndefinedEquality") // Stages are told apart by identity.
    private void completeElsewhere(CompletableFuture<Forest> reply, Runnable completion) {
        completing.add(reply);
        jobs.queue.callBack(() -> {
            while (!reply.isDone()) {
                try {
                    completion.run();
                } catch (OutOfMemoryError full) {
                    LockSupport.parkNanos(10_000_000);
                }
            }
            completing.remove(reply);
        });
    }
}
