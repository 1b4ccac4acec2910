package org.spanforest.cli.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.spanforest.Merge;
import org.spanforest.SolverRuntime;

/** A comparison's answer in two or three sentences. */
final class Recommendation {
    /** More workers must gain more than this to be worth having. */
    private static final double WORTHWHILE = 1.03;

    private Recommendation() {}

    static List<String> of(Comparison comparison) {
        Variant best = recommended(comparison);
        List<String> sentences = new ArrayList<>();
        sentences.add("Use " + best.workers() + (best.workers() == 1 ? " worker" : " workers") + ": " + best.algorithm()
                + " then takes " + ComparisonReport.millis(comparison.of(best).median()) + " ms on " + best.runtime()
                + ".");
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
     * Returns the fastest algorithm, with actors and CAS if those were timed, on the fewest workers that are about the
     * best.
     */
    private static Variant recommended(Comparison comparison) {
        Variant fastest = comparison.fastest();
        Variant usual = comparison.timings().keySet().stream()
                .filter(variant -> variant.algorithm() == fastest.algorithm())
                .min(Comparator.comparing((Variant variant) -> variant.runtime() != SolverRuntime.ACTORS)
                        .thenComparing(variant -> variant.merge() != Merge.CAS))
                .orElseThrow();
        List<Variant> counts = comparison.timings().keySet().stream()
                .filter(variant -> variant.equals(
                        new Variant(usual.algorithm(), usual.merge(), usual.runtime(), variant.workers())))
                .toList();
        return counts.stream()
                .filter(variant -> counts.stream()
                        .allMatch(other -> Ratio.of(comparison.of(variant), comparison.of(other))
                                        .value()
                                <= WORTHWHILE))
                .min(Comparator.comparingInt(Variant::workers))
                .orElse(fastest);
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
