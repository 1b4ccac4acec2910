package org.spanforest.cli.compare;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolveRequest;
import org.spanforest.Solver;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.graph.Forest;

/**
 * Times variants on one graph. A pass runs some of them once each, in a fresh order, and only solves of the same pass
 * are compared, so that a change in the machine's speed falls on both alike. Every forest is checked against the first.
 */
public final class ComparisonRunner implements AutoCloseable {
    public static final Duration USUAL_BUDGET = Duration.ofSeconds(20);

    /** The warm-up looks this often whether it can end. */
    private static final Duration STRETCH = Duration.ofMillis(400);

    /** A pair of variants is slow if it takes this many times as long as the quickest pair. */
    private static final int SLOW = 4;

    /** Slow pairs run in at least one of this many passes. */
    private static final int LONGEST_PERIOD = 32;

    /** However short the budget, each variant is timed this often. */
    private static final int FEWEST_SOLVES = 2;

    /** Hears how far the comparison has come, in passes or in milliseconds. */
    public interface Listener {
        void reached(long done, long expected);
    }

    private final SolveRequest request;
    private final List<Variant> variants;
    private final Listener listener;
    private final SolverOptions options;
    private final @Nullable Config section;
    private final List<VariantPair> pairs;
    private final Map<SolverRuntime, Solver> solvers = new EnumMap<>(SolverRuntime.class);
    private final Random order = new Random(1);
    private @Nullable Forest first;

    /** {@code section} is the {@code spanforest} settings that the options came from, if there are any. */
    public ComparisonRunner(
            SolveRequest request,
            List<Variant> variants,
            SolverOptions options,
            @Nullable Config section,
            Listener listener) {
        this.request = request;
        this.variants = variants;
        this.listener = listener;
        this.options = options;
        this.section = section;
        pairs = variants.stream()
                .collect(Collectors.groupingBy(
                        variant -> variant.on(SolverRuntime.ACTORS), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(twins -> new VariantPair(twins, this::solve))
                .toList();
        SolverOptions widest = options.withWorkers(
                variants.stream().mapToInt(Variant::workers).max().orElse(1));
        variants.forEach(variant ->
                solvers.computeIfAbsent(variant.runtime(), runtime -> Solver.create(widest.withRuntime(runtime))));
    }

    /** Solves each variant this often, after a warm-up. */
    public Comparison run(int passes) {
        warmUp(USUAL_BUDGET);
        for (int pass = 0; pass < passes; pass++) {
            runPass(pass, pairs);
            listener.reached(pass + 1, passes);
        }
        return result(USUAL_BUDGET.dividedBy(20));
    }

    /**
     * Goes on until each ratio of actors to threads is known to 3%, or the budget is spent. Quick variants run more
     * often.
     */
    public Comparison run(Duration budget) {
        long start = System.nanoTime();
        Duration forPhases = budget.dividedBy(20);
        warmUp(budget);
        List<VariantPair> quick = quickPairs();
        // The quick pairs get about a third of the time. They are the noisiest, and the answer is among them.
        int period = (int) Math.max(1, Math.min(LONGEST_PERIOD, (cost(pairs) / cost(quick) - 1) / 2));
        for (int pass = 0; !pairs.stream().allMatch(VariantPair::isKnown); pass++) {
            Duration spent = forPhases.plusNanos(System.nanoTime() - start);
            if (spent.compareTo(budget) >= 0 && pass >= FEWEST_SOLVES * period) {
                break;
            }
            listener.reached(Math.min(spent.toMillis(), budget.toMillis()), budget.toMillis());
            // A quick pair that is known still runs beside the slow ones, to be compared with them.
            boolean full = pass % period == period - 1;
            runPass(
                    pass,
                    pairs.stream()
                            .filter(pair -> quick.contains(pair) ? full || !pair.isKnown() : full && !pair.isKnown())
                            .toList());
        }
        return result(forPhases);
    }

    @Override
    public void close() {
        solvers.values().forEach(Solver::close);
    }

    static void requireSame(Forest expected, Forest actual, Variant variant) {
        boolean same = expected.edgeCount() == actual.edgeCount();
        for (int index = 0; same && index < expected.edgeCount(); index++) {
            same = expected.position(index) == actual.position(index);
        }
        if (!same) {
            throw new IllegalStateException("the forests differ: " + variant + " gave " + actual + ", not " + expected);
        }
    }

    private List<VariantPair> quickPairs() {
        double quickest = pairs.stream().mapToDouble(VariantPair::cost).min().orElseThrow();
        return pairs.stream().filter(pair -> pair.cost() <= SLOW * quickest).toList();
    }

    private static double cost(List<VariantPair> some) {
        return some.stream().mapToDouble(VariantPair::cost).sum();
    }

    /**
     * Runs one pass of all, and then the quick pairs until their times have settled and the compiler, which takes a
     * core from the workers, has gone quiet. Beyond that pass it takes at most a quarter of the budget.
     */
    private void warmUp(Duration budget) {
        pairs.forEach(VariantPair::warmUp);
        long end = System.nanoTime() + budget.toNanos() / 4;
        for (boolean settled = false; !settled && end - System.nanoTime() > 0; ) {
            long start = System.nanoTime();
            long compiling = compilerMillis();
            List<VariantPair> quick = quickPairs();
            while (System.nanoTime() - start < STRETCH.toNanos() && end - System.nanoTime() > 0) {
                quick.forEach(VariantPair::warmUp);
            }
            settled =
                    compilerMillis() - compiling < (System.nanoTime() - start) / 1e6 / 10 && VariantPair.areWarm(quick);
        }
    }

    private static long compilerMillis() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }

    private void runPass(int pass, List<VariantPair> due) {
        List<VariantPair> shuffled = new ArrayList<>(due);
        Collections.shuffle(shuffled, order);
        shuffled.forEach(pair -> pair.run(pass));
    }

    /** Empty phases come last, when the runtimes' code has been compiled. */
    private Comparison result(Duration forPhases) {
        List<Integer> widths = variants.stream()
                .map(Variant::workers)
                .filter(workers -> workers > 1 && solvers.size() > 1)
                .distinct()
                .toList();
        List<PhaseCost> costs = widths.stream()
                .map(width ->
                        PhaseCost.measure(options.withWorkers(width), section, forPhases.dividedBy(widths.size())))
                .toList();
        Map<Variant, Timing> timings = new LinkedHashMap<>();
        pairs.forEach(pair -> pair.variants.forEach(variant -> timings.put(variant, pair.timing(variant))));
        return new Comparison(timings, costs);
    }

    private VariantPair.Run solve(Variant variant) {
        SolveRequest job = request.withAlgorithm(variant.algorithm())
                .withMerge(variant.merge())
                .withMaxWorkers(variant.workers());
        Solver solver = requireNonNull(solvers.get(variant.runtime()));
        long start = System.nanoTime();
        Forest forest = solver.solve(job);
        double millis = (System.nanoTime() - start) / 1e6;
        first = first == null ? forest : first;
        requireSame(first, forest, variant);
        return new VariantPair.Run(millis, forest.rounds(), forest.phases());
    }
}
