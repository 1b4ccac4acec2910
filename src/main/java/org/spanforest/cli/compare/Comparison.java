package org.spanforest.cli.compare;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spanforest.Algorithm;
import org.spanforest.Merge;
import org.spanforest.SolverRuntime;

/** The times of some variants that all gave the same forest, and what follows from them. */
public record Comparison(Map<Variant, Timing> timings, List<PhaseCost> phaseCosts) {
    /** A report has up to this many ratios for each variant, any of which a reader might take for real. */
    private static final int RATIOS_PER_VARIANT = 3;

    public Timing of(Variant variant) {
        return requireNonNull(timings.get(variant), variant::toString);
    }

    /** Returns the speed-up over a sequential algorithm on the same runtime, if that was timed. */
    public Optional<Ratio> speedUp(Variant variant, Algorithm sequential) {
        return Optional.ofNullable(timings.get(new Variant(sequential, Merge.CAS, variant.runtime(), 1)))
                .map(baseline -> ratio(baseline, of(variant)));
    }

    /** Returns the ratio of a variant on actors to the same variant on threads, if that was timed. */
    public Optional<Ratio> actorsOverThreads(Variant variant) {
        return twin(variant).map(threads -> ratio(of(variant), threads));
    }

    /**
     * Returns what actors add to an empty phase, in microseconds, unless that is only noise. One worker has no
     * hand-over.
     */
    public Optional<Double> microsPerPhase(Variant variant) {
        return twin(variant)
                .flatMap(threads -> phaseCosts.stream()
                        .filter(cost -> cost.workers() == variant.workers())
                        .findFirst())
                .filter(cost -> !ratio(cost.actors(), cost.threads()).withinNoise())
                .map(cost -> cost.actors().median() - cost.threads().median());
    }

    Ratio ratio(Timing numerator, Timing denominator) {
        return Ratio.of(numerator, denominator, RATIOS_PER_VARIANT * timings.size());
    }

    /** Returns the variants that differ from one at most in their workers, with the fewest first. */
    List<Variant> counts(Variant model) {
        return timings.keySet().stream()
                .filter(variant -> variant.equals(
                        new Variant(model.algorithm(), model.merge(), model.runtime(), variant.workers())))
                .sorted(Comparator.comparingInt(Variant::workers))
                .toList();
    }

    Variant fastest() {
        return Collections.min(
                timings.keySet(),
                Comparator.comparingDouble(variant -> of(variant).median()));
    }

    IntSummaryStatistics solves() {
        return timings.values().stream()
                .mapToInt(timing -> timing.byPass().size())
                .summaryStatistics();
    }

    private Optional<Timing> twin(Variant variant) {
        return variant.runtime() == SolverRuntime.ACTORS
                ? Optional.ofNullable(timings.get(variant.on(SolverRuntime.THREADS)))
                : Optional.empty();
    }
}
