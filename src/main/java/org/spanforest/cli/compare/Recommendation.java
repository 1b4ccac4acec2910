package org.spanforest.cli.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.spanforest.Merge;
import org.spanforest.SolverRuntime;

/** A comparison's answer in a few sentences. */
final class Recommendation {
    /** More workers must gain more than this to be worth having. */
    private static final double WORTHWHILE = 1.03;

    private Recommendation() {}

    static List<String> of(Comparison comparison) {
        Variant best = recommended(comparison);
        List<String> sentences = new ArrayList<>();
        sentences.add("Use " + workers(best) + ": " + best.algorithm() + " then takes "
                + ComparisonReport.millis(comparison.of(best).median()) + " ms on " + best.runtime() + ".");
        doubt(comparison, best).ifPresent(sentences::add);
        comparison
                .actorsOverThreads(best)
                .ifPresent(ratio -> sentences.add("There, actors take " + times(ratio, "threads")
                        + comparison
                                .microsPerPhase(best)
                                .map(micros -> String.format(
                                        Locale.ROOT,
                                        ", and an empty phase costs them %.0f us %s",
                                        Math.abs(micros),
                                        micros < 0 ? "less" : "more"))
                                .orElse("")
                        + "."));
        Timing lock =
                comparison.timings().get(new Variant(best.algorithm(), Merge.LOCK, best.runtime(), best.workers()));
        if (lock != null && best.merge() == Merge.CAS) {
            sentences.add("The lock merge takes " + times(comparison.ratio(lock, comparison.of(best)), "CAS") + ".");
        }
        return sentences;
    }

    /**
     * Returns the fastest algorithm, with actors and CAS if those were timed, on the fewest workers that cannot be told
     * from the best count.
     */
    static Variant recommended(Comparison comparison) {
        Variant fastest = comparison.fastest();
        Variant usual = comparison.timings().keySet().stream()
                .filter(variant -> variant.algorithm() == fastest.algorithm())
                .min(Comparator.comparing((Variant variant) -> variant.runtime() != SolverRuntime.ACTORS)
                        .thenComparing(variant -> variant.merge() != Merge.CAS))
                .orElseThrow();
        List<Variant> counts = comparison.counts(usual);
        return counts.stream()
                .filter(variant -> counts.stream().noneMatch(other -> isSlower(comparison, variant, other)))
                .findFirst()
                .orElseGet(() -> quickest(comparison, counts));
    }

    /** Returns what the measurements leave open about the advised count, if anything. */
    private static Optional<String> doubt(Comparison comparison, Variant advised) {
        List<Variant> counts = comparison.counts(advised);
        if (counts.size() > 1
                && counts.stream()
                        .allMatch(one -> counts.stream().noneMatch(other -> isSlower(comparison, one, other)))) {
            return Optional.of("No worker count could be told from another, so that is only the fewest;"
                    + " give more --seconds, or use a quieter machine.");
        }
        Variant quickest = quickest(comparison, counts);
        return quickest.equals(advised)
                ? Optional.empty()
                : Optional.of(
                        "The median was lower with " + workers(quickest) + ", but not by enough to tell them apart.");
    }

    private static Variant quickest(Comparison comparison, List<Variant> counts) {
        return Collections.min(
                counts,
                Comparator.comparingDouble(variant -> comparison.of(variant).median()));
    }

    /** Returns whether one count is slower than another beyond the noise, and by enough to matter. */
    private static boolean isSlower(Comparison comparison, Variant one, Variant other) {
        int counts = comparison.counts(one).size();
        Ratio ratio = Ratio.of(comparison.of(one), comparison.of(other), Math.max(1, counts * (counts - 1) / 2));
        return ratio.value() > WORTHWHILE && !ratio.withinNoise();
    }

    private static String workers(Variant variant) {
        return variant.workers() + (variant.workers() == 1 ? " worker" : " workers");
    }

    private static String times(Ratio ratio, String baseline) {
        return String.format(
                Locale.ROOT,
                "%.2f times as long as %s (%s)",
                ratio.value(),
                baseline,
                !ratio.hasInterval()
                        ? "too few solves to tell"
                        : ratio.interval() + (ratio.withinNoise() ? ", within the noise" : ""));
    }
}
