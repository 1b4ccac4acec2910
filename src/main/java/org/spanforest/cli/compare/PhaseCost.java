package org.spanforest.cli.compare;

import com.typesafe.config.Config;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolverOptions;
import org.spanforest.engine.actor.ActorRuntime;
import org.spanforest.engine.scheduler.Computation;
import org.spanforest.engine.scheduler.CpuChoice;
import org.spanforest.engine.scheduler.Job;
import org.spanforest.engine.scheduler.Phase;
import org.spanforest.engine.scheduler.PhaseRuntime;
import org.spanforest.engine.scheduler.RuntimeHealth;
import org.spanforest.engine.scheduler.RuntimeSettings;
import org.spanforest.engine.threads.ThreadRuntime;

/** What it takes each runtime to hand a phase to some workers and hear back from all, in microseconds. */
public record PhaseCost(int workers, Timing actors, Timing threads) {
    private static final int PHASES = 200;

    /**
     * Times jobs of empty phases on both runtimes in turn. The first half of the time is their warm-up. The section
     * holds the actors' dispatchers.
     */
    public static PhaseCost measure(SolverOptions options, @Nullable Config section, Duration budget) {
        List<Double> onActors = new ArrayList<>();
        List<Double> onThreads = new ArrayList<>();
        try (PhaseRuntime actors = ActorRuntime.standalone(settings(options), section);
                PhaseRuntime threads = ThreadRuntime.start(settings(options))) {
            long start = System.nanoTime();
            while (onActors.size() < 2 * Ratio.FEWEST_PAIRS || System.nanoTime() - start < budget.toNanos()) {
                onActors.add(microsPerPhase(actors, options.workers()));
                onThreads.add(microsPerPhase(threads, options.workers()));
            }
        }
        int from = onActors.size() / 2;
        return new PhaseCost(
                options.workers(),
                Timing.of(onActors.subList(from, onActors.size())),
                Timing.of(onThreads.subList(from, onThreads.size())));
    }

    private static RuntimeSettings settings(SolverOptions options) {
        return new RuntimeSettings(
                options.workers(),
                new CpuChoice(options.pinCpus(), options.cpus(), 0),
                1,
                Long.MAX_VALUE,
                new RuntimeHealth());
    }

    private static double microsPerPhase(PhaseRuntime runtime, int workers) {
        Job<Integer> job = new Job<>("empty-phases", new Job.Size(workers, 0, false), () -> new EmptyPhases(workers));
        long start = System.nanoTime();
        runtime.submit(job);
        int phases = job.outcome().orTimeout(1, TimeUnit.MINUTES).join();
        return (System.nanoTime() - start) / 1e3 / phases;
    }

    private static final class EmptyPhases implements Computation<Integer>, Phase {
        private final int width;
        private int started;

        EmptyPhases(int width) {
            this.width = width;
        }

        @Override
        public @Nullable Phase next() {
            return started++ < PHASES ? this : null;
        }

        @Override
        public Integer result(int dispatches) {
            return dispatches;
        }

        @Override
        public int width() {
            return width;
        }

        @Override
        public void run(int worker, BooleanSupplier stop) {}
    }
}
