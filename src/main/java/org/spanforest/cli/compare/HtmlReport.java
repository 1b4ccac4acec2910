package org.spanforest.cli.compare;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spanforest.Algorithm;
import org.spanforest.Merge;
import org.spanforest.SolverRuntime;
import org.spanforest.cli.draw.Chart;
import org.spanforest.graph.Round;
import org.spanforest.text.Escapes;

/** A comparison as one page that needs no script and no other file. */
public final class HtmlReport {
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Spanforest: %1$s</title>
            <style>
            body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1f2933; }
            body { max-width: 1200px; margin: 2em auto; padding: 0 1em; }
            h1 { overflow-wrap: anywhere; }
            svg { max-width: 100%%; height: auto; vertical-align: top; }
            div { overflow-x: auto; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
            th, td { padding: .2em .6em; text-align: right; border-bottom: 1px solid #d9dee4; }
            td { white-space: nowrap; }
            th:nth-child(-n+3), td:nth-child(-n+3) { text-align: left; }
            </style>
            </head>
            <body>
            <h1>%1$s</h1>
            <p>%2$s</p>
            <h2>Time by worker count</h2>
            <p>Whiskers are 95%% intervals. A hollow point has too few solves for one.</p>
            %3$s
            <h2>Where each round's time goes</h2>
            <p>Means over the workers, in the solve that took the median time, at each one's fastest worker count.</p>
            %4$s
            <h2>All times</h2>
            <div><table>
            %5$s
            </table></div>
            <p>%6$s</p>
            </body>
            </html>
            """;

    private final Comparison comparison;

    private HtmlReport(Comparison comparison) {
        this.comparison = comparison;
    }

    public static String render(Comparison comparison, String title) {
        HtmlReport report = new HtmlReport(comparison);
        List<Algorithm> algorithms = report.variants(variant -> true)
                .map(Variant::algorithm)
                .distinct()
                .toList();
        return PAGE.formatted(
                Escapes.xml(title),
                Escapes.xml(String.join(" ", Recommendation.of(comparison))),
                algorithms.stream()
                        .filter(algorithm ->
                                algorithm.isParallel() || algorithms.stream().noneMatch(Algorithm::isParallel))
                        .map(algorithm -> report.byWorkers(algorithm) + report.actorCost(algorithm))
                        .collect(Collectors.joining()),
                algorithms.stream()
                        .flatMap(report::fastestOf)
                        .map(report::byRound)
                        .collect(Collectors.joining()),
                row(ComparisonReport.HEADINGS, "th")
                        + ComparisonReport.rows(comparison).stream()
                                .map(cells -> row(cells, "td"))
                                .collect(Collectors.joining()),
                ComparisonReport.remarks(comparison).stream().map(Escapes::xml).collect(Collectors.joining("<br>\n")));
    }

    private String byWorkers(Algorithm algorithm) {
        List<Integer> counts = variants(variant -> variant.algorithm() == algorithm)
                .map(Variant::workers)
                .distinct()
                .toList();
        List<Chart.Series> series = new ArrayList<>();
        variants(variant -> variant.algorithm() == algorithm && variant.workers() == counts.get(0))
                .forEach(start -> series.add(new Chart.Series(
                        (algorithm.isParallel() ? start.merge() + ", " : "") + start.runtime(),
                        start.merge() == Merge.CAS ? 0 : 1,
                        start.runtime() == SolverRuntime.THREADS,
                        like(start).map(this::median).toList(),
                        like(start)
                                .map(comparison::of)
                                .map(timing -> timing.hasInterval()
                                        ? new Chart.Interval(timing.medianBound(-1), timing.medianBound(1))
                                        : Chart.Interval.UNKNOWN)
                                .toList())));
        // Beside filtered, the sequential times would flatten its lines.
        if (algorithm == Algorithm.OWNER_SCAN) {
            Stream.of(Algorithm.SEQUENTIAL, Algorithm.SEQUENTIAL_COVERED)
                    .flatMap(sequential -> fastestOf(sequential).limit(1))
                    .forEach(baseline -> series.add(new Chart.Series(
                            baseline.algorithm().toString(),
                            baseline.algorithm() == Algorithm.SEQUENTIAL ? 2 : 3,
                            false,
                            Collections.nCopies(counts.size(), median(baseline)))));
        }
        return new Chart(
                        algorithm.toString(),
                        "median ms",
                        "workers",
                        counts.stream().map(String::valueOf).toList(),
                        series)
                .lines();
    }

    /** Returns a chart of what actors cost, which is empty unless both runtimes were timed. */
    private String actorCost(Algorithm algorithm) {
        List<Variant> starts = variants(variant -> variant.algorithm() == algorithm
                        && comparison.actorsOverThreads(variant).isPresent()
                        && like(variant).limit(1).anyMatch(variant::equals))
                .toList();
        if (starts.isEmpty()) {
            return "";
        }
        List<Chart.Series> series = new ArrayList<>();
        for (Variant start : starts) {
            List<Ratio> ratios = like(start)
                    .map(variant -> comparison.actorsOverThreads(variant).orElseThrow())
                    .toList();
            series.add(new Chart.Series(
                    start.mergeName(),
                    start.merge() == Merge.CAS ? 0 : 1,
                    false,
                    ratios.stream().map(ratio -> percent(ratio.value())).toList(),
                    ratios.stream()
                            .map(ratio -> ratio.hasInterval()
                                    ? new Chart.Interval(percent(ratio.low()), percent(ratio.high()))
                                    : Chart.Interval.UNKNOWN)
                            .toList()));
        }
        return new Chart(
                        algorithm + ": what actors cost",
                        "% more time than threads",
                        "workers",
                        like(starts.get(0))
                                .map(variant -> Integer.toString(variant.workers()))
                                .toList(),
                        series)
                .lines();
    }

    private static double percent(double ratio) {
        return 100 * (ratio - 1);
    }

    private Stream<Variant> like(Variant model) {
        return comparison.counts(model).stream();
    }

    /** Returns one variant for each runtime of a parallel algorithm, and one in all for a sequential one. */
    private Stream<Variant> fastestOf(Algorithm algorithm) {
        return Arrays.stream(SolverRuntime.values())
                .flatMap(
                        runtime -> variants(variant -> variant.algorithm() == algorithm && variant.runtime() == runtime)
                                .min(Comparator.comparingDouble(this::median))
                                .stream())
                .limit(algorithm.isParallel() ? 2 : 1);
    }

    private String byRound(Variant variant) {
        List<Round> rounds = comparison.of(variant).rounds();
        List<Chart.Series> series = List.of(
                share("scan", 0, rounds, Round::scan),
                share("merge", 1, rounds, Round::merge),
                share("contract", 2, rounds, Round::contract),
                share("waiting", 3, rounds, Round::waiting));
        List<String> numbers =
                rounds.stream().map(round -> Integer.toString(round.number())).toList();
        return new Chart(variant.toString(), "ms", "round", numbers, series).stackedBars();
    }

    private static Chart.Series share(String name, int colour, List<Round> rounds, Function<Round, Duration> time) {
        return new Chart.Series(
                name,
                colour,
                false,
                rounds.stream().map(round -> time.apply(round).toNanos() / 1e6).toList());
    }

    private static String row(List<String> cells, String tag) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + Escapes.xml(cell) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private Stream<Variant> variants(Predicate<Variant> which) {
        return comparison.timings().keySet().stream().filter(which);
    }

    private double median(Variant variant) {
        return comparison.of(variant).median();
    }
}
