package org.spanforest;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.Footprint;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Workspace;
import org.spanforest.engine.boruvka.state.Workspaces;
import org.spanforest.engine.distances.DistancesProblem;
import org.spanforest.engine.distances.DistancesSolve;
import org.spanforest.engine.queue.JobQueue;
import org.spanforest.engine.queue.PendingJob;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.scheduler.WorkerWatch;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Round;
import org.spanforest.graph.spaces.FunctionSpace;
import org.spanforest.memory.Heap;
import org.spanforest.memory.HeapShortage;

/**
 * Turns the requests of a {@link ForestSolver} or a {@link SolverActor} into jobs for a {@link JobQueue}. Thread-safe.
 */
final class JobSubmitter {
    /** One worker does a job with this many vertices and edges in a millisecond or two. */
    private static final long SMALL = 1 << 16;

    final JobQueue queue;

    private final SolverOptions options;
    private final Grain grain = Grain.standard();
    private final Workspaces workspaces;

    JobSubmitter(SolverOptions options) {
        this.options = options;
        workspaces = new Workspaces(options.idleTimeout());
        // A class that is first needed while the heap is full would stay unusable for good.
        new SolveException(JobFailure.closed()).reason();
        long maxBytes = Math.min(options.maxMemory(), Heap.usable());
        queue = new JobQueue(
                new RuntimeSettings(
                        options.workers(), options.pinCpus(), options.maxAttempts(), maxBytes, new RuntimeHealth()),
                options.queueCapacity(),
                options.callbackThreads(),
                workspaces);
    }

    /** Results for equal recipients keep their order. The reply may come before this returns. */
    PendingJob<Forest> submit(SolveRequest request, @Nullable Object recipient, PendingJob.Reply<Forest> reply) {
        SolveRequest.Values wishes = request.values();
        boolean locking = Objects.requireNonNullElse(wishes.merge, options.merge()) == Merge.LOCK;
        int workers = Math.min(wishes.workers, options.workers());
        if (request.input() instanceof Distances distances) {
            DistancesProblem pairs = new DistancesProblem(
                    GRAPH_ACCESS.space(distances), wishes.objective, wishes.minSamples, locking, workers, grain);
            Starter starter = (workspace, progress, percent, onClose) ->
                    new DistancesSolve(pairs, workspace, progress, percent, onClose);
            WorkerWatch watch = pairs.space() instanceof FunctionSpace ? queue.watch() : null;
            return new Submission(
                            wishes, size(workers, pairs.footprint(), pairs.work()), watch, starter, recipient, reply)
                    .submit(0);
        }
        Algorithm algorithm = Objects.requireNonNullElse(wishes.algorithm, options.algorithm());
        GraphProblem problem = new GraphProblem(
                GRAPH_ACCESS.columns(request.graph()), wishes.objective, algorithm, locking, workers, grain);
        Starter starter =
                (workspace, progress, percent, onClose) -> new GraphSolve(problem, workspace, progress, onClose);
        return new Submission(
                        wishes,
                        size(problem.width(), problem.footprint(), problem.work()),
                        null,
                        starter,
                        recipient,
                        reply)
                .submit(problem.graphBytes());
    }

    private Job.Size size(int workers, Footprint footprint, long work) {
        return new Job.Size(workers, footprint.total(), options.sideBySide() && work <= SMALL);
    }

    SolverLoad load() {
        return queue.load(SolverLoad::new);
    }

    SolverCounters counters() {
        int stuckWorkers = queue.watch().stuckWorkers();
        return queue.tally(tally -> SolverCounters.of(tally, stuckWorkers));
    }

    /** Throws if the calling thread is a worker, which would wait for itself. */
    void refuseWorker(String method) {
        if (queue.watch().holdsCurrentThread()) {
            throw new IllegalStateException("a distance function called " + method
                    + ", which would block a worker of the very solver that it waits for; use a second solver");
        }
    }

    /** Starts an attempt. */
    private interface Starter {
        Computation<Forest> start(Workspace workspace, Consumer<Round> progress, IntConsumer percent, Runnable onClose);
    }

    /** One request on its way. */
    private final class Submission {
        private final @Nullable Consumer<Round> listener;
        private final @Nullable IntConsumer percentListener;
        private final Starter starter;
        private final Job<Forest> job;
        private final PendingJob<Forest> pending;

        Submission(
                SolveRequest.Values wishes,
                Job.Size size,
                @Nullable WorkerWatch watch,
                Starter starter,
                @Nullable Object recipient,
                PendingJob.Reply<Forest> reply) {
            listener = wishes.progress;
            percentListener = wishes.percent;
            this.starter = starter;
            job = new Job<>(wishes.id, size, this::newAttempt, watch);
            pending = new PendingJob<>(job, wishes.deadline, recipient, wishes.backpressured, reply);
        }

        /** Only what cannot fit is refused. Whether the heap has room right now, the job's allocations will show. */
        PendingJob<Forest> submit(long inputBytes) {
            long needed = job.size().bytes();
            if (needed > options.maxMemory()) {
                job.fail(new JobFailure(
                        SolveException.Reason.TOO_LARGE,
                        "the job needs up to " + needed + " bytes, but max-memory is " + options.maxMemory()));
            } else if (!Heap.couldHold(needed + inputBytes)) {
                HeapShortage shortage = new HeapShortage(needed + inputBytes);
                job.fail(new JobFailure(SolveException.Reason.TOO_LARGE, shortage.getMessage(), shortage));
            }
            queue.submit(pending);
            return pending;
        }

        private Computation<Forest> newAttempt() {
            Workspace workspace = workspaces.take(job.size().small());
            return starter.start(
                    workspace,
                    this::report,
                    this::reportPercent,
                    () -> workspaces.giveBack(workspace, job.size(), System.nanoTime()));
        }

        private void reportPercent(int percent) {
            IntConsumer subscriber = percentListener;
            if (subscriber != null) {
                queue.post(pending, () -> subscriber.accept(percent));
            }
        }

        private void report(Round round) {
            job.debug(round::toString);
            Consumer<Round> subscriber = listener;
            if (subscriber != null) {
                queue.post(pending, () -> subscriber.accept(round));
            }
        }
    }
}
