package org.spanforest;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.spanforest.boruvka.Solve;
import org.spanforest.boruvka.plan.Grain;
import org.spanforest.boruvka.state.Problem;
import org.spanforest.boruvka.state.Workspace;
import org.spanforest.bridge.GraphInternals;
import org.spanforest.columns.Heap;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Round;
import org.spanforest.phase.Job;
import org.spanforest.phase.JobFailure;
import org.spanforest.phase.RuntimeSettings;

/** What both doors share: it turns requests into jobs for one runtime, and knows which are pending. Thread-safe. */
final class JobDesk {
    private final SolverOptions options;
    private final Grain grain = Grain.standard();
    private final Workspace workspace = new Workspace();
    private final Set<Job<Forest>> pending = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    JobDesk(SolverOptions options) {
        this.options = options;
    }

    RuntimeSettings runtimeSettings() {
        return new RuntimeSettings(
                options.workers(),
                options.pinCpus(),
                options.queueCapacity(),
                options.maxAttempts(),
                options.idleTimeout(),
                workspace::release);
    }

    /** Makes the job for a request, and hands it to the runtime unless it can be refused at once. */
    Job<Forest> submit(SolveRequest request, Consumer<Job<?>> runtime) {
        SolveRequest.Values wishes = request.values();
        Problem problem = new Problem(
                GraphInternals.columns(request.graph()),
                wishes.objective,
                Objects.requireNonNullElse(wishes.algorithm, options.algorithm())
                        .method(),
                Objects.requireNonNullElse(wishes.merge, options.merge()) == Merge.LOCK,
                Math.min(wishes.workers, options.workers()),
                grain);
        Job<Forest> job = new Job<>(
                wishes.id,
                problem.workers(),
                wishes.deadline,
                self -> new Solve(problem, workspace, round -> report(self, round, wishes.progress)));
        pending.add(job);
        job.whenOver(() -> pending.remove(job));
        // Checked after the job is pending, so that either this or a concurrent close() sees the other.
        if (closed) {
            job.abandon();
        }
        refuseIfTooLarge(job, problem);
        if (!job.isOver()) {
            runtime.accept(job);
        }
        return job;
    }

    void cancel(String id) {
        pending.stream().filter(job -> job.id().equals(id)).forEach(Job::cancel);
    }

    /** Fails what is pending, and whatever is submitted later. */
    void close() {
        closed = true;
        pending.forEach(Job::abandon);
    }

    /** Only once the runtime has stopped. */
    void releaseWorkspace() {
        workspace.release();
    }

    /** The exception for a job whose outcome failed with this. */
    static SolveException explain(Throwable failure) {
        return new SolveException(
                (JobFailure) (failure instanceof JobFailure ? failure : requireNonNull(failure.getCause())));
    }

    /** Whether the heap has room right now is checked when the job's turn comes. */
    private void refuseIfTooLarge(Job<?> job, Problem problem) {
        long needed = problem.footprint().total();
        if (needed > options.maxMemory()) {
            job.fail(new JobFailure(
                    JobFailure.Kind.TOO_LARGE,
                    "the job needs up to " + needed + " bytes, but max-memory is " + options.maxMemory()));
        } else if (needed + problem.graphBytes() > Heap.usable()) {
            job.fail(new JobFailure(JobFailure.Kind.TOO_LARGE, Heap.shortage(needed + problem.graphBytes())));
        }
    }

    private static void report(Job<?> job, Round round, Consumer<Round> listener) {
        job.log(log -> log.debug("{}", round));
        try {
            if (!job.isOver()) {
                listener.accept(round);
            }
        } catch (RuntimeException thrown) {
            job.log(log -> log.warn("The progress listener threw; the job goes on", thrown));
        }
    }
}
