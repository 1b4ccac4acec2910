package org.spanforest.cli.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.spanforest.graph.Round;

/** A variant on each runtime. They run back to back, each first in turn, so that their ratio is the surest of all. */
final class VariantPair {
    /** One timed solve. */
    record Run(double millis, List<Round> rounds, int phases) {}

    private static final double PRECISION = 0.03;

    /** Fewer might agree by luck. */
    private static final int PASSES_TO_TRUST = 12;

    final List<Variant> variants;

    private final Function<Variant, Run> solver;
    private final List<Double> warmUps = new ArrayList<>();
    private final Map<Variant, Map<Integer, Run>> runs = new HashMap<>();
    private int passes;
    private boolean known;

    VariantPair(List<Variant> variants, Function<Variant, Run> solver) {
        this.variants = variants;
        this.solver = solver;
    }

    void warmUp() {
        warmUps.add(variants.stream()
                .mapToDouble(variant -> solver.apply(variant).millis())
                .sum());
    }

    /** Returns whether the last quarter of the warm-up was hardly faster than the one before. */
    static boolean areWarm(List<VariantPair> pairs) {
        return pairs.stream()
                        .mapToDouble(pair -> pair.quarter(3) / pair.quarter(2))
                        .average()
                        .orElseThrow()
                > 1 - PRECISION;
    }

    /** Returns how many milliseconds one pass of this pair takes. */
    double cost() {
        return Collections.min(warmUps);
    }

    void run(int pass) {
        for (int turn = 0; turn < variants.size(); turn++) {
            Variant variant = variants.get((passes + turn) % variants.size());
            runs.computeIfAbsent(variant, first -> new HashMap<>()).put(pass, solver.apply(variant));
        }
        passes++;
        // This check comes ever more rarely, or a tiny graph's time would go into the statistics.
        if (passes >= PASSES_TO_TRUST && passes % (1 + passes / 32) == 0) {
            known = uncertainty() <= PRECISION;
        }
    }

    boolean isKnown() {
        return known;
    }

    Timing timing(Variant variant) {
        Map<Integer, Run> own = requireNonNull(runs.get(variant));
        Run typical = own.values().stream()
                .sorted(Comparator.comparingDouble(Run::millis))
                .toList()
                .get(own.size() / 2);
        return new Timing(
                own.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, run -> run.getValue().millis())),
                typical.rounds(),
                typical.phases());
    }

    private double quarter(int index) {
        int from = warmUps.size() * index / 4;
        return Timing.of(warmUps.subList(from, Math.max(from + 1, warmUps.size() * (index + 1) / 4)))
                .median();
    }

    /** Returns how uncertain the ratio of the runtimes is, or with one runtime how uncertain its median is. */
    private double uncertainty() {
        Timing first = timing(variants.get(0));
        if (variants.size() == 1) {
            return Math.sqrt(first.medianBound(1) / first.medianBound(-1)) - 1;
        }
        Ratio ratio = Ratio.of(first, timing(variants.get(1)));
        return ratio.high() / ratio.value() - 1;
    }
}
