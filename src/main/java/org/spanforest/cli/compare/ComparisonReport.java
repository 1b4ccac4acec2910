package org.spanforest.cli.compare;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.spanforest.Algorithm;
import org.spanforest.text.JsonObject;
import org.spanforest.text.TextTable;

/** A comparison as a table, and as JSON. */
public final class ComparisonReport {
    static final List<String> HEADINGS = List.of(
            "algorithm",
            "merge",
            "runtime",
            "workers",
            "phases",
            "median ms",
            "spread ms",
            "vs sequential",
            "vs covered",
            "actors/threads",
            "95% interval",
            "us/phase");
    static final int TEXT_COLUMNS = 3;

    private ComparisonReport() {}

    /** Returns the answer, the table, and how to read it. */
    public static String text(Comparison comparison) {
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        rows.addAll(rows(comparison));
        return String.join("\n", Recommendation.of(comparison)) + "\n\n" + TextTable.render(rows, TEXT_COLUMNS) + "\n"
                + String.join("\n", remarks(comparison));
    }

    /** The list has an object for each variant, and each of those also has what holds for all. */
    public static String json(Comparison comparison) {
        Variant advised = Recommendation.recommended(comparison);
        String advice = String.join(" ", Recommendation.of(comparison));
        return comparison.timings().keySet().stream()
                .map(variant -> json(comparison, variant)
                        .put("advised", variant.equals(advised))
                        .put("advice", advice)
                        .put("processors", Runtime.getRuntime().availableProcessors())
                        .put("jvm", jvm())
                        .toString())
                .collect(Collectors.joining(",\n  ", "[\n  ", "\n]"));
    }

    static List<List<String>> rows(Comparison comparison) {
        return comparison.timings().keySet().stream()
                .map(variant -> List.of(
                        variant.algorithm().toString(),
                        variant.mergeName(),
                        variant.runtime().toString(),
                        Integer.toString(variant.workers()),
                        Integer.toString(comparison.of(variant).phases()),
                        millis(comparison.of(variant).median()),
                        comparison.of(variant).hasInterval()
                                ? millis(comparison.of(variant).spread())
                                : "?",
                        speedUp(comparison, variant, Algorithm.SEQUENTIAL),
                        speedUp(comparison, variant, Algorithm.SEQUENTIAL_COVERED),
                        comparison
                                .actorsOverThreads(variant)
                                .map(Ratio::toString)
                                .orElse(""),
                        comparison
                                .actorsOverThreads(variant)
                                .map(Ratio::interval)
                                .orElse(""),
                        comparison
                                .microsPerPhase(variant)
                                .map(micros -> String.format(Locale.ROOT, "%+.0f", micros))
                                .orElse("")))
                .toList();
    }

    static List<String> remarks(Comparison comparison) {
        IntSummaryStatistics solves = comparison.solves();
        return List.of(
                "All forests are identical. Advised: " + Recommendation.recommended(comparison) + ".",
                "Medians of " + solves.getMin() + (solves.getMax() > solves.getMin() ? " to " + solves.getMax() : "")
                        + " interleaved solves after a warm-up, on "
                        + Runtime.getRuntime().availableProcessors()
                        + " processors and " + jvm() + ". The spread is the width of the middle half.",
                solves.getMin() < Ratio.FEWEST_PAIRS
                        ? "? marks a spread, and ~ every difference, with fewer than " + Ratio.FEWEST_PAIRS
                                + " solves; give more --seconds, or fewer variants."
                        : "~ marks a difference that is within the noise, allowing for the number of comparisons.",
                "A phase is one hand-off to the workers and back. us/phase is what actors add to an empty one, in"
                        + " microseconds; blank where that is nothing or noise.");
    }

    private static String jvm() {
        return System.getProperty("java.vm.name") + " " + System.getProperty("java.version");
    }

    private static String speedUp(Comparison comparison, Variant variant, Algorithm sequential) {
        return variant.algorithm() == sequential
                ? ""
                : comparison.speedUp(variant, sequential).map(Ratio::toString).orElse("");
    }

    static String millis(double value) {
        return String.format(Locale.ROOT, value < 10 ? "%.3f" : "%.1f", value);
    }

    private static JsonObject json(Comparison comparison, Variant variant) {
        Timing timing = comparison.of(variant);
        JsonObject object = new JsonObject()
                .put("algorithm", variant.algorithm())
                .put("merge", variant.mergeName())
                .put("runtime", variant.runtime())
                .put("workers", variant.workers())
                .put("medianMillis", rounded(timing.median()))
                .put("spreadMillis", rounded(timing.spread()))
                .put("minMillis", rounded(timing.quantile(0)))
                .put("maxMillis", rounded(timing.quantile(1)))
                .put("solves", timing.byPass().size())
                .put("rounds", timing.rounds().size())
                .put("phases", timing.phases());
        put(object, "speedUpOverSequential", comparison.speedUp(variant, Algorithm.SEQUENTIAL));
        put(object, "speedUpOverCovered", comparison.speedUp(variant, Algorithm.SEQUENTIAL_COVERED));
        put(object, "actorsOverThreads", comparison.actorsOverThreads(variant));
        return object.put(
                "actorMicrosPerPhase",
                comparison
                        .microsPerPhase(variant)
                        .map(ComparisonReport::rounded)
                        .orElse(null));
    }

    private static void put(JsonObject object, String key, Optional<Ratio> ratio) {
        object.put(key, ratio.map(Ratio::value).map(ComparisonReport::rounded).orElse(null));
        object.put(key + "WithinNoise", ratio.map(Ratio::withinNoise).orElse(null));
        object.put(
                key + "Interval",
                ratio.filter(Ratio::hasInterval)
                        .map(known -> List.of(rounded(known.low()), rounded(known.high())))
                        .orElse(null));
    }

    private static double rounded(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
