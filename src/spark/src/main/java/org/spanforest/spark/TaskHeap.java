package org.spanforest.spark;

import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.spanforest.ForestSolver;
import org.spanforest.SolveException;
import org.spanforest.SolverOptions;

/**
 * One task's claim on its executor's heap. On YARN an {@link OutOfMemoryError} ends the executor before anyone can
 * catch it, so a task fails as soon as the estimates of all running ones exceed the heap.
 */
final class TaskHeap {
    /** This much is left to Spark itself. */
    private static final long RESERVED = 200L << 20;

    /** The claims of all tasks in this JVM. */
    private static final AtomicLong CLAIMED = new AtomicLong();

    private long own;

    /** Work that has a solver, with as many workers as Spark gave the task cores. */
    interface Work<T> {
        T run(ForestSolver solver, TaskHeap heap);
    }

    private TaskHeap() {}

    static <T> T run(Work<T> work) {
        TaskHeap heap = new TaskHeap();
        SolverOptions options =
                SolverOptions.defaults().withWorkers(Math.min(TaskContext.get().cpus(), SolverOptions.MAX_WORKERS));
        try (ForestSolver solver = ForestSolver.onThreads(options)) {
            return work.run(solver, heap);
        } catch (OutOfMemoryError full) {
            throw tooLarge("the heap ran out");
        } catch (SolveException failure) {
            throw failure.reason() == SolveException.Reason.TOO_LARGE && failure.getCause() != null
                    ? tooLarge("the heap ran out")
                    : failure;
        } finally {
            CLAIMED.addAndGet(-heap.own);
        }
    }

    /**
     * Returns the memory for a batch. Half of the heap is left to Spark, and the executor's tasks share the rest by
     * their cores.
     */
    static long share() {
        Runtime jvm = Runtime.getRuntime();
        int cores = TaskContext.get().cpus();
        int allCores = SparkEnv.get().conf().getInt("spark.executor.cores", jvm.availableProcessors());
        return jvm.maxMemory() / 2 / Math.max(cores, allCores) * cores;
    }

    /** Says how much the task needs in all by now. */
    void claim(long bytes) {
        long all = CLAIMED.addAndGet(bytes - own);
        own = bytes;
        if (all > Runtime.getRuntime().maxMemory() - RESERVED) {
            throw tooLarge("this task needs over " + (bytes >> 20) + " MiB and the others " + ((all - bytes) >> 20)
                    + " MiB, of a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB");
        }
    }

    /** It has no cause, since Spark ends an executor whose task has an OutOfMemoryError among its causes. */
    private static SolveException tooLarge(String detail) {
        return new SolveException(
                SolveException.Reason.TOO_LARGE,
                "one forest must fit an executor, and this one does not: " + detail
                        + "; raise spark.executor.memory (spark.driver.memory in local mode), or"
                        + " raise spark.task.cpus so that fewer tasks share it");
    }
}
