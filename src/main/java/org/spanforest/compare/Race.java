package org.spanforest.compare;

import static java.util.Objects.requireNonNull;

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
public final class Race implements AutoCloseable {
    public static final Duration USUAL_BUDGET = Duration.ofSeconds(20);

    /** A tiny graph's times seem settled long before its code is compiled. */
    private static final Duration LEAST_WARM_UP = Duration.ofMillis(500);

    /** However short the budget. */
    private static final int LEAST_SOLVES = 3;

    /** The dearest variants run in one pass of at most this many. */
    private static final int LONGEST_PERIOD = 4;

    /** Hears how far the race has come, in passes or in milliseconds. */
    public interface Listener {
        void reached(long done, long expected);
    }

    private final SolveRequest request;
    private final List<Variant> variants;
    private final Listener listener;
    private final SolverOptions options;
    private final List<Heat> heats;
    private final Map<SolverRuntime, Solver> solvers = new EnumMap<>(SolverRuntime.class);
    private final Random order = new Random(1);
    private @Nullable Forest first;

    public Race(SolveRequest request, List<Variant> variants, SolverOptions options, Listener listener) {
        this.request = request;
        this.variants = variants;
        this.listener = listener;
        this.options = options;
        heats = variants.stream()
                .collect(Collectors.groupingBy(
                        variant -> variant.on(SolverRuntime.ACTORS), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(twins -> new Heat(twins, this::solve))
                .toList();
        SolverOptions widest = options.withWorkers(
                variants.stream().mapToInt(Variant::workers).max().orElse(1));
        variants.forEach(variant ->
                solvers.computeIfAbsent(variant.runtime(), runtime -> Solver.create(widest.withRuntime(runtime))));
    }

    /** Solves each variant this often, after a warm-up. */
    public Comparison run(int passes) {
        List<PhaseCost> costs = measurePhases(USUAL_BUDGET);
        warmUp(USUAL_BUDGET);
        for (int pass = 0; pass < passes; pass++) {
            runPass(pass, heats);
            listener.reached(pass + 1, passes);
        }
        return result(costs);
    }

    /**
     * Goes on until each ratio of actors to threads is known to 3%, or the budget is spent. Cheap variants run more
     * often.
     */
    public Comparison run(Duration budget) {
        long start = System.nanoTime();
        List<PhaseCost> costs = measurePhases(budget);
        warmUp(budget);
        double cheapest = heats.stream().mapToDouble(Heat::cost).min().orElseThrow();
        Map<Heat, Integer> periods = heats.stream()
                .collect(Collectors.toMap(
                        heat -> heat,
                        heat -> Integer.highestOneBit(
                                (int) Math.min(LONGEST_PERIOD, Math.sqrt(heat.cost() / cheapest)))));
        int longest = Collections.max(periods.values());
        for (int pass = 0; !heats.stream().allMatch(Heat::isKnown); pass++) {
            long spent = System.nanoTime() - start;
            if (spent >= budget.toNanos() && pass > (LEAST_SOLVES - 1) * longest) {
                break;
            }
            listener.reached(Math.min(spent / 1_000_000, budget.toMillis()), budget.toMillis());
            int number = pass;
            runPass(
                    pass,
                    heats.stream()
                            .filter(heat -> isDue(heat, number, requireNonNull(periods.get(heat)), longest))
                            .toList());
        }
        return result(costs);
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

    /** A cheap heat that is known still runs beside the dear ones, to be compared with them. */
    private static boolean isDue(Heat heat, int pass, int period, int longest) {
        return heat.isKnown() ? period < longest && pass % longest == 0 : pass % period == 0;
    }

    private List<PhaseCost> measurePhases(Duration budget) {
        List<Integer> widths = variants.stream()
                .map(Variant::workers)
                .filter(workers -> workers > 1 && solvers.size() > 1)
                .distinct()
                .toList();
        return widths.stream()
                .map(width -> PhaseCost.measure(options.withWorkers(width), budget.dividedBy(20L * widths.size())))
                .toList();
    }

    /** Takes at most a quarter of the budget, or else one pass. */
    private void warmUp(Duration budget) {
        long start = System.nanoTime();
        List<Heat> cold = heats;
        for (long spent = 0; !cold.isEmpty() && spent <= budget.toNanos() / 4; spent = System.nanoTime() - start) {
            cold.forEach(Heat::warmUp);
            cold = System.nanoTime() - start < LEAST_WARM_UP.toNanos()
                    ? heats
                    : cold.stream().filter(heat -> !heat.isWarm()).toList();
        }
    }

    private void runPass(int pass, List<Heat> due) {
        List<Heat> shuffled = new ArrayList<>(due);
        Collections.shuffle(shuffled, order);
        shuffled.forEach(heat -> heat.run(pass));
    }

    private Comparison result(List<PhaseCost> costs) {
        Map<Variant, Timing> timings = new LinkedHashMap<>();
        heats.forEach(heat -> heat.variants.forEach(variant -> timings.put(variant, heat.timing(variant))));
        return new Comparison(timings, costs);
    }

    private Heat.Run solve(Variant variant) {
        SolveRequest job = request.withAlgorithm(variant.algorithm())
                .withMerge(variant.merge())
                .withMaxWorkers(variant.workers());
        Solver solver = requireNonNull(solvers.get(variant.runtime()));
        long start = System.nanoTime();
        Forest forest = solver.solve(job);
        double millis = (System.nanoTime() - start) / 1e6;
        first = first == null ? forest : first;
        requireSame(first, forest, variant);
        return new Heat.Run(millis, forest.rounds(), forest.phases());
    }
}
