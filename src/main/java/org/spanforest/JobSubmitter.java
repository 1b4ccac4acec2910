package org.spanforest;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.util.Iterator;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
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
import org.spanforest.engine.distances.sparse.GraphReachabilitySolve;
import org.spanforest.engine.queue.JobQueue;
import org.spanforest.engine.queue.PendingJob;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.CpuChoice;
import org.spanforest.engine.scheduler.DaemonThreads;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.JobFailure;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.scheduler.WorkerWatch;
import org.spanforest.engine.steiner.SteinerProblem;
import org.spanforest.engine.steiner.SteinerSolve;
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
                        options.workers(),
                        new CpuChoice(options.pinCpus(), options.cpus(), 0),
                        options.maxAttempts(),
                        maxBytes,
                        new RuntimeHealth()),
                options.queueCapacity(),
                options.callbackThreads(),
                workspaces);
    }

    /** Starts the runtime, and the warm-up if the options ask for one. This must be the first call. */
    void start(Function<RuntimeSettings, PhaseRuntime> runtimes) {
        queue.start(runtimes);
        if (options.warmUp() != WarmUp.OFF) {
            DaemonThreads.named("spanforest-warm-up")
                    .newThread(() -> warmUp(options.warmUp()))
                    .start();
        }
    }

    /** Results for equal recipients keep their order. The reply may come before this returns. */
    PendingJob<Forest> submit(SolveRequest request, @Nullable Object recipient, PendingJob.Reply<Forest> reply) {
        SolveRequest.Values wishes = request.values();
        Work work = plan(request);
        JobFailure refusal = wishes.refusal == null
                ? refusalOf(work)
                : new JobFailure(wishes.refusal.reason(), String.valueOf(wishes.refusal.getMessage()));
        return new Submission(wishes, work, wishes.repliesWhenReady ? null : recipient, reply).submit(refusal);
    }

    /** Solves samples whenever the queue has no job, until the time is over or a sample does not fit. */
    void warmUp(WarmUp kind) {
        long end = System.nanoTime() + WarmUpSamples.TIME.toNanos();
        Iterator<SolveRequest> samples = new WarmUpSamples(kind);
        try {
            for (boolean open = true; open && samples.hasNext() && end - System.nanoTime() > 0; ) {
                Work work = plan(samples.next());
                Job<Forest> job = new Job<>("warm-up", work.size(), () -> start(work, round -> {}, percent -> {}));
                open = refusalOf(work) == null && queue.runWhenIdle(job, end + WarmUpSamples.GRACE.toNanos());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Work plan(SolveRequest request) {
        SolveRequest.Values wishes = request.values();
        boolean locking = Objects.requireNonNullElse(wishes.merge, options.merge()) == Merge.LOCK;
        int workers = Math.min(wishes.workers, options.workers());
        if (request.input() instanceof Distances distances) {
            DistancesProblem pairs = new DistancesProblem(
                    GRAPH_ACCESS.space(distances), wishes.objective, wishes.minSamples, locking, workers, grain);
            return new Work(
                    size(workers, pairs.footprint(), pairs.work()),
                    0,
                    pairs.space() instanceof FunctionSpace ? queue.watch() : null,
                    (workspace, progress, percent, onClose) ->
                            new DistancesSolve(pairs, workspace, progress, percent, onClose));
        }
        Algorithm algorithm = Objects.requireNonNullElse(wishes.algorithm, options.algorithm());
        GraphProblem problem = new GraphProblem(
                GRAPH_ACCESS.columns(request.graph()), wishes.objective, algorithm, locking, workers, grain);
        if (wishes.terminals != null) {
            SteinerProblem steiner = new SteinerProblem(problem, wishes.terminals, wishes.effort);
            return new Work(
                    size(Math.max(problem.width(), steiner.width()), steiner.footprint(), Long.MAX_VALUE),
                    problem.graphBytes(),
                    null,
                    (workspace, progress, percent, onClose) -> new SteinerSolve(steiner, workspace, percent, onClose));
        }
        if (wishes.minSamples > 0) {
            return new Work(
                    size(problem.width(), GraphReachabilitySolve.footprint(problem), 4 * problem.work()),
                    problem.graphBytes(),
                    null,
                    (workspace, progress, percent, onClose) ->
                            new GraphReachabilitySolve(problem, wishes.minSamples, workspace, progress, onClose));
        }
        return new Work(
                size(problem.width(), problem.footprint(), problem.work()),
                problem.graphBytes(),
                null,
                (workspace, progress, percent, onClose) -> new GraphSolve(problem, workspace, progress, onClose));
    }

    /** Only what cannot fit is refused. Whether the heap has room right now, the job's allocations will show. */
    private @Nullable JobFailure refusalOf(Work work) {
        long needed = work.size().bytes();
        if (needed > options.maxMemory()) {
            return new JobFailure(
                    SolveException.Reason.TOO_LARGE,
                    "the job needs up to " + needed + " bytes, but max-memory is " + options.maxMemory());
        }
        if (!Heap.couldHold(needed + work.inputBytes())) {
            HeapShortage shortage = new HeapShortage(needed + work.inputBytes());
            return new JobFailure(SolveException.Reason.TOO_LARGE, shortage.getMessage(), shortage);
        }
        return null;
    }

    private Computation<Forest> start(Work work, Consumer<Round> progress, IntConsumer percent) {
        Workspace workspace = workspaces.take(work.size().small());
        return work.starter()
                .start(
                        workspace,
                        progress,
                        percent,
                        () -> workspaces.giveBack(workspace, work.size(), System.nanoTime()));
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

    /** What a request takes, and how to start on it. */
    private record Work(
            Job.Size size, long inputBytes, @Nullable WorkerWatch watch, Starter starter) {}

    /** One request on its way. */
    private final class Submission {
        private final @Nullable Consumer<Round> listener;
        private final @Nullable IntConsumer percentListener;
        private final Job<Forest> job;
        private final PendingJob<Forest> pending;

        Submission(SolveRequest.Values wishes, Work work, @Nullable Object recipient, PendingJob.Reply<Forest> reply) {
            listener = wishes.progress;
            percentListener = wishes.percent;
            job = new Job<>(wishes.id, work.size(), () -> start(work, this::report, this::reportPercent), work.watch());
            pending = new PendingJob<>(job, wishes.deadline, recipient, wishes.backpressured, reply);
        }

        PendingJob<Forest> submit(@Nullable JobFailure refusal) {
            if (refusal != null) {
                job.fail(refusal);
            }
            queue.submit(pending);
            return pending;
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
