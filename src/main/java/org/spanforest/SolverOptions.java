package org.spanforest;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.engine.scheduler.CpuChoice;

/**
 * The settings of a solver. Immutable: each {@code with} method returns a changed copy, and throws an
 * {@link IllegalArgumentException} that names the setting if the value is out of range.
 */
public final class SolverOptions {
    /** The most workers that a solver can have. */
    public static final int MAX_WORKERS = 256;

    /** These values never change once they are behind a final field. */
    private static final class Values {
        Algorithm algorithm = Algorithm.FILTERED;
        Merge merge = Merge.CAS;
        SolverRuntime runtime = SolverRuntime.ACTORS;
        int workers = Math.min(MAX_WORKERS, Runtime.getRuntime().availableProcessors());
        boolean pinCpus;
        List<Integer> cpus = List.of();
        WarmUp warmUp = WarmUp.OFF;
        int queueCapacity = 64;
        int maxAttempts = 3;
        int callbackThreads = 64;
        boolean sideBySide = true;

        /** The section that these came from, for the dispatchers and the private actor system. */
        @Nullable
        Config section;

        long maxMemory = Long.MAX_VALUE;
        Duration idleTimeout = Duration.ofSeconds(30);
    }

    private final Values values;

    private SolverOptions(Values values) {
        this.values = values;
    }

    /** Returns the values of {@code reference.conf}, without reading any configuration. */
    public static SolverOptions defaults() {
        return new SolverOptions(new Values());
    }

    /**
     * Reads the {@code spanforest} section of a configuration. What it lacks keeps its default. Its dispatchers and
     * {@code standalone} settings go to {@link Solver#create(SolverOptions)} too.
     */
    public static SolverOptions fromConfig(Config config) {
        return new ConfiguredOptions(config).read();
    }

    /** Returns the algorithm for graphs. The default is {@link Algorithm#FILTERED}. */
    public Algorithm algorithm() {
        return values.algorithm;
    }

    /** Sets the algorithm for graphs. It does not apply to {@link org.spanforest.graph.Distances}. */
    public SolverOptions withAlgorithm(Algorithm algorithm) {
        return with(copy -> copy.algorithm = requireNonNull(algorithm, "algorithm"));
    }

    /** Returns how the workers link components. The default is {@link Merge#CAS}. */
    public Merge merge() {
        return values.merge;
    }

    /** Sets how the workers of a parallel algorithm link components. */
    public SolverOptions withMerge(Merge merge) {
        return with(copy -> copy.merge = requireNonNull(merge, "merge"));
    }

    /** Returns whether the workers are actors, which is the default, or plain threads. */
    public SolverRuntime runtime() {
        return values.runtime;
    }

    /** Applies to {@link Solver#create(SolverOptions)}. Inside a host's actor system the runtime is always actors. */
    public SolverOptions withRuntime(SolverRuntime runtime) {
        return with(copy -> copy.runtime = requireNonNull(runtime, "runtime"));
    }

    /** Returns the number of workers. */
    public int workers() {
        return values.workers;
    }

    /**
     * Sets how many workers there are, from 1 to {@value #MAX_WORKERS}. The default is the number of available
     * processors.
     */
    public SolverOptions withWorkers(int workers) {
        return with(copy -> copy.workers = Settings.workers(workers));
    }

    /** Returns whether each worker's thread is bound to one CPU. By default it is not. */
    public boolean pinCpus() {
        return values.pinCpus;
    }

    /** Binds each worker's thread to one CPU. Without Linux and JNA the solver warns once, and goes on. */
    public SolverOptions withPinCpus(boolean pinCpus) {
        return with(copy -> copy.pinCpus = pinCpus);
    }

    /** Returns the CPUs that pinned workers take in turn. By default it is empty, for all that the process may use. */
    public List<Integer> cpus() {
        return values.cpus;
    }

    /**
     * Binds the workers' threads to these CPUs in turn, as Linux numbers them, and so also sets {@link #pinCpus()}.
     * This keeps separate solvers off each other's CPUs.
     */
    public SolverOptions withCpus(List<Integer> cpus) {
        if (cpus.isEmpty()) {
            throw new IllegalArgumentException("pin-cpus must list at least one CPU");
        }
        cpus.forEach(cpu -> Settings.inRange("each of pin-cpus", cpu, 0, CpuChoice.MOST_CPUS - 1));
        return withPinCpus(true).with(copy -> copy.cpus = List.copyOf(cpus));
    }

    /** Returns what a new solver warms up for. By default it is nothing. */
    public WarmUp warmUp() {
        return values.warmUp;
    }

    /** Has a new solver, or solver actor, do as {@link ForestSolver#warmUp} does, in the background. */
    public SolverOptions withWarmUp(WarmUp kind) {
        return with(copy -> copy.warmUp = requireNonNull(kind, "kind"));
    }

    /** Returns how many jobs may be pending beside the first. */
    public int queueCapacity() {
        return values.queueCapacity;
    }

    /** Sets how many jobs may be pending beside the first. One more is refused at once. */
    public SolverOptions withQueueCapacity(int jobs) {
        return with(copy -> copy.queueCapacity = (int) Settings.inRange("queue-capacity", jobs, 0, Integer.MAX_VALUE));
    }

    /** Returns whether small jobs may run beside other jobs. By default they may. */
    public boolean sideBySide() {
        return values.sideBySide;
    }

    /**
     * Sets whether small jobs may run beside each other, and between the steps of a large one. If not, one job runs at
     * a time.
     */
    public SolverOptions withSideBySide(boolean sideBySide) {
        return with(copy -> copy.sideBySide = sideBySide);
    }

    /** Returns how often a job is run, the first time included, before a worker's failure fails it. */
    public int maxAttempts() {
        return values.maxAttempts;
    }

    /** Sets how often a job is run, the first time included, before a worker's failure becomes the job's. */
    public SolverOptions withMaxAttempts(int attempts) {
        return with(copy -> copy.maxAttempts = (int) Settings.inRange("max-attempts", attempts, 1, 100));
    }

    /** Returns the limit in bytes, which is {@link Long#MAX_VALUE} if only the heap limits a job. */
    public long maxMemory() {
        return values.maxMemory;
    }

    /** Refuses a job whose {@link MemoryEstimate} exceeds this many bytes, even if the heap has room. */
    public SolverOptions withMaxMemory(long bytes) {
        return with(copy -> copy.maxMemory = Settings.inRange("max-memory", bytes, 1, Long.MAX_VALUE));
    }

    /** Returns how long a solver keeps a workspace that no job needs. */
    public Duration idleTimeout() {
        return values.idleTimeout;
    }

    /** Sets how long a solver keeps a workspace that no job needs. */
    public SolverOptions withIdleTimeout(Duration timeout) {
        return with(copy -> copy.idleTimeout = Settings.duration("idle-timeout", timeout));
    }

    /** Returns how many listeners may run at once, and how many continuations. */
    public int callbackThreads() {
        return values.callbackThreads;
    }

    /** Sets how many listeners may run at once, and how many continuations. Further ones wait for a thread. */
    public SolverOptions withCallbackThreads(int threads) {
        return with(copy ->
                copy.callbackThreads = (int) Settings.inRange("callback-threads", threads, 1, Integer.MAX_VALUE));
    }

    @Override
    public String toString() {
        return "SolverOptions[algorithm=" + algorithm() + ", merge=" + merge() + ", runtime=" + runtime()
                + ", workers=" + workers() + ", pin-cpus=" + (pinCpus() && !cpus().isEmpty() ? cpus() : pinCpus())
                + ", queue-capacity=" + queueCapacity()
                + ", side-by-side=" + sideBySide() + ", max-attempts=" + maxAttempts() + ", max-memory=" + maxMemory()
                + ", idle-timeout=" + idleTimeout() + ", callback-threads=" + callbackThreads() + ", warm-up="
                + warmUp() + "]";
    }

    @Nullable
    Config section() {
        return values.section;
    }

    SolverOptions withSection(@Nullable Config section) {
        return with(copy -> copy.section = section);
    }

    private SolverOptions with(Consumer<Values> change) {
        Values copy = new Values();
        copy.algorithm = values.algorithm;
        copy.merge = values.merge;
        copy.runtime = values.runtime;
        copy.workers = values.workers;
        copy.pinCpus = values.pinCpus;
        copy.cpus = values.cpus;
        copy.warmUp = values.warmUp;
        copy.sideBySide = values.sideBySide;
        copy.section = values.section;
        copy.queueCapacity = values.queueCapacity;
        copy.maxAttempts = values.maxAttempts;
        copy.maxMemory = values.maxMemory;
        copy.idleTimeout = values.idleTimeout;
        copy.callbackThreads = values.callbackThreads;
        change.accept(copy);
        return new SolverOptions(copy);
    }
}
