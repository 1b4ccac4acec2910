package org.spanforest;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.common.columns.Heap;
import org.spanforest.common.columns.HeapShortage;
import org.spanforest.engine.boruvka.GraphSolve;
import org.spanforest.engine.boruvka.plan.Grain;
import org.spanforest.engine.boruvka.state.Footprint;
import org.spanforest.engine.boruvka.state.GraphProblem;
import org.spanforest.engine.boruvka.state.Method;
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
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Round;
import org.spanforest.graph.access.GraphInternals;

/** Turns the requests of a {@link Solver} or a {@link SolverActor} into jobs for a {@link JobQueue}. Thread-safe. */
final class JobSubmitter {
    /** One worker does a job with this many vertices and edges in a millisecond or two. */
    private static final long SMALL = 1 << 16;

    final JobQueue queue;

    private final SolverOptions options;
    private final Grain grain = Grain.standard();
    private final Workspaces workspaces = new Workspaces();

    JobSubmitter(SolverOptions options) {
        this.options = options;
        // A class that is first needed while the heap is full would stay unusable for good.
        new SolveException(JobFailure.closed()).reason();
        long maxBytes = Math.min(options.maxMemory(), Heap.usable());
        queue = new JobQueue(
                new RuntimeSettings(
                        options.workers(), options.pinCpus(), options.maxAttempts(), maxBytes, new RuntimeHealth()),
                options.queueCapacity(),
                options.idleTimeout(),
                workspaces::release);
    }

    /** Results for equal recipients keep their order. The reply may come before this returns. */
    PendingJob<Forest> submit(SolveRequest request, @Nullable Object recipient, PendingJob.Reply<Forest> reply) {
        SolveRequest.Values wishes = request.values();
        boolean locking = Objects.requireNonNullElse(wishes.merge, options.merge()) == Merge.LOCK;
        int workers = Math.min(wishes.workers, options.workers());
        if (request.input() instanceof Distances distances) {
            DistancesProblem pairs =
                    new DistancesProblem(GraphInternals.space(distances), wishes.objective, locking, workers, grain);
            Starter starter = (workspace, progress, onClose) -> new DistancesSolve(pairs, workspace, progress, onClose);
            return new Submission(wishes, size(workers, pairs.footprint(), pairs.work()), starter, recipient, reply)
                    .submit(0);
        }
        Method method = Objects.requireNonNullElse(wishes.algorithm, options.algorithm())
                .method();
        GraphProblem problem = new GraphProblem(
                GraphInternals.columns(request.graph()), wishes.objective, method, locking, workers, grain);
        Starter starter = (workspace, progress, onClose) -> new GraphSolve(problem, workspace, progress, onClose);
        return new Submission(
                        wishes, size(problem.width(), problem.footprint(), problem.work()), starter, recipient, reply)
                .submit(problem.graphBytes());
    }

    private Job.Size size(int workers, Footprint footprint, long work) {
        return new Job.Size(workers, footprint.total(), options.sideBySide() && work <= SMALL);
    }

    SolverLoad load() {
        List<Job<?>> pending = queue.pending();
        int running = (int) pending.stream().filter(Job::isStarted).count();
        return new SolverLoad(running, pending.size() - running);
    }

    /** Starts an attempt. */
    private interface Starter {
        Computation<Forest> start(Workspace workspace, Consumer<Round> progress, Runnable onClose);
    }

    /** One request on its way. */
    private final class Submission {
        private final @Nullable Consumer<Round> listener;
        private final Starter starter;
        private final Job<Forest> job;
        private final PendingJob<Forest> pending;

        Submission(
                SolveRequest.Values wishes,
                Job.Size size,
                Starter starter,
                @Nullable Object recipient,
                PendingJob.Reply<Forest> reply) {
            listener = wishes.progress;
            this.starter = starter;
            job = new Job<>(wishes.id, size, this::newAttempt);
            pending = new PendingJob<>(job, wishes.deadline, recipient, reply);
        }

        /** Only what cannot fit is refused. Whether the heap has room right now, the job's allocations will show. */
        PendingJob<Forest> submit(long inputBytes) {
            long needed = job.size().bytes();
            if (needed > options.maxMemory()) {
                job.fail(new JobFailure(
                        JobFailure.Kind.TOO_LARGE,
                        "the job needs up to " + needed + " bytes, but max-memory is " + options.maxMemory()));
            } else if (!Heap.couldHold(needed + inputBytes)) {
                HeapShortage shortage = new HeapShortage(needed + inputBytes);
                job.fail(new JobFailure(JobFailure.Kind.TOO_LARGE, shortage.getMessage(), shortage));
            }
            queue.submit(pending);
            return pending;
        }

        private Computation<Forest> newAttempt() {
            boolean small = job.size().small();
            Workspace workspace = workspaces.take(small);
            return starter.start(workspace, this::report, () -> workspaces.giveBack(workspace, small));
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
