package org.spanforest;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import org.spanforest.engine.queue.PendingJob;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.threads.ThreadRuntime;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;

/**
 * Solves graphs for plain Java callers. Thread-safe: large jobs run one at a time, each on all workers, small ones run
 * beside them, and the rest wait in a bounded queue. A solver owns threads, and keeps its workspace between jobs:
 * create one, reuse it, and close it.
 *
 * <p>Most programs get one from {@link Solver}. A host that has no Akka calls {@link #onThreads}: this class names no
 * type of Akka's, so that a framework can reflect on it.
 */
public sealed class ForestSolver implements AutoCloseable permits Solver {
    final JobSubmitter jobs;

    private final SolverOptions options;

    /** The stages that have been handed to a thread to be completed, and may not be yet. */
    private final Set<ForestStage> completing = ConcurrentHashMap.newKeySet();

    ForestSolver(SolverOptions options) {
        this.options = options;
        jobs = new JobSubmitter(options);
    }

    /** Creates a solver on the threads runtime, whichever runtime the options name. It needs no Akka. */
    public static ForestSolver onThreads(SolverOptions options) {
        ForestSolver solver = new ForestSolver(options.withRuntime(SolverRuntime.THREADS));
        solver.jobs.start(ThreadRuntime::start);
        return solver;
    }

    /**
     * Solves samples for at most three seconds, so that the JVM has compiled the code before the first real job needs
     * it. Real jobs may come meanwhile: they go first, and the samples are not counted among them. An interrupt ends
     * it, and leaves the thread's interrupt flag set. {@link SolverOptions#withWarmUp} does the same in the background.
     *
     * @throws IllegalStateException if a distance function calls this on the solver that runs it
     */
    public void warmUp(WarmUp kind) {
        jobs.refuseWorker("warmUp");
        jobs.warmUp(requireNonNull(kind, "kind"));
    }

    /** Returns how many jobs run, and how many wait. */
    public SolverLoad load() {
        return jobs.load();
    }

    /** Returns what has happened since the solver was created. */
    public SolverCounters counters() {
        return jobs.counters();
    }

    /** Returns the options that this solver was created with. */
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
     * @throws IllegalStateException if a distance function calls this on the solver that runs it
     */
    public Forest solve(SolveRequest request) {
        jobs.refuseWorker("solve");
        CompletableFuture<Forest> reply = new CompletableFuture<>();
        PendingJob<Forest> pending = jobs.submit(request, null, new PendingJob.Reply<>() {
            @Override
            public void solved(Forest forest) {
                reply.complete(forest);
            }

            @Override
            public void failed(JobFailure failure) {
                reply.completeExceptionally(new SolveException(failure));
            }
        });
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
     * Returns at once. The stage completes with the forest or with a {@link SolveException}, on a thread that does no
     * solving. To cancel the job, call {@code toCompletableFuture().cancel(true)} on it; it then throws a
     * {@code CancellationException}, as any future does. Completing it in any other way cancels the job too.
     */
    public CompletionStage<Forest> solveAsync(SolveRequest request) {
        return ForestStage.submit(request, jobs, completing);
    }

    /**
     * Admits no more jobs, lets the pending ones finish for at most this long, and then closes.
     *
     * @return whether they all finished, and no worker is left stuck in a distance function
     * @throws IllegalStateException if a distance function calls this on the solver that runs it
     */
    public boolean closeGracefully(Duration limit) {
        jobs.refuseWorker("closeGracefully");
        boolean drained = false;
        try {
            drained = jobs.queue.drain(limit);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            close();
        }
        return drained && jobs.queue.watch().stuckWorkers() == 0;
    }

    /**
     * Fails the pending jobs, and waits for the workers to end, but for no listener or continuation, and for no
     * distance function that ignores an interrupt. Closing again does nothing.
     */
    @Override
    public void close() {
        jobs.queue.close();
        // Joining a stage could run its continuations here.
        long end = System.nanoTime() + RuntimeSettings.CLOSE_TIMEOUT.toNanos();
        while (!completing.stream().allMatch(CompletableFuture::isDone)
                && !jobs.queue.continuations().isSaturated()
                && end - System.nanoTime() > 0) {
            LockSupport.parkNanos(100_000);
        }
    }
}
