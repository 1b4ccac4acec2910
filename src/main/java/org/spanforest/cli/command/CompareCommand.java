package org.spanforest.cli.command;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.Algorithm;
import org.spanforest.Merge;
import org.spanforest.SolveRequest;
import org.spanforest.SolverOptions;
import org.spanforest.SolverRuntime;
import org.spanforest.cli.compare.Comparison;
import org.spanforest.cli.compare.ComparisonReport;
import org.spanforest.cli.compare.ComparisonRunner;
import org.spanforest.cli.compare.HtmlReport;
import org.spanforest.cli.compare.Variant;
import org.spanforest.cli.flags.InputFiles;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.cli.flags.SettingsFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Logging;
import org.spanforest.cli.output.Output;
import org.spanforest.cli.output.Progress;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Time algorithms, merges, runtimes and worker counts on a graph.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class CompareCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Graph files, read as one graph; - is standard input.")
    List<String> files = new ArrayList<>();

    @Option(names = "--json", order = 1, description = "Print a JSON list, with an object for each variant.")
    boolean json;

    @Option(names = "--html", order = 2, paramLabel = "OUT", description = "Also write a page with charts.")
    @Nullable
    String html;

    @Option(
            names = "--workers",
            order = 3,
            split = ",",
            paramLabel = "N",
            description = "Default: 1, 2, 4 and so on, up to twice the processors.")
    List<Integer> workers = new ArrayList<>();

    @Option(
            names = {"--algorithm", "--algorithms"},
            order = 4,
            split = ",",
            paramLabel = "A",
            description = "Of filtered, owner-scan, sequential, sequential-covered. Default: all.")
    List<Algorithm> algorithms = new ArrayList<>();

    @Option(
            names = {"--merge", "--merges"},
            order = 5,
            split = ",",
            paramLabel = "M",
            description = "Of cas, lock. Default: both.")
    List<Merge> merges = new ArrayList<>();

    @Option(
            names = {"--runtime", "--runtimes"},
            order = 6,
            split = ",",
            paramLabel = "R",
            description = "Of actors, threads. Default: both.")
    List<SolverRuntime> runtimes = new ArrayList<>();

    @Option(
            names = "--repeat",
            order = 7,
            paramLabel = "N",
            description = "Exactly N timed solves of each variant, in place of --seconds.")
    @Nullable
    Integer repeat;

    @Option(
            names = "--seconds",
            order = 8,
            paramLabel = "S",
            description = "Stop after about S seconds, if the ratios are not known to 3%% by then. Default: 20.")
    @Nullable
    Double seconds;

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    SettingsFlags settings = new SettingsFlags();

    @Override
    Logging.Level quietLevel() {
        return settings.quietLevel();
    }

    @Override
    public void run(Console console) throws IOException {
        checkUsage();
        List<Integer> counts = workerCounts();
        Output page = new InputFiles(files, settings).output(html);
        LabeledInput read = reading.read(files, console);
        SolveRequest request = BackgroundSolver.request(read, algorithms).withObjective(reading.objective());
        List<Variant> variants = Variant.all(
                read instanceof LabeledGraph ? orAll(algorithms, Algorithm.values()) : List.of(Algorithm.FILTERED),
                orAll(merges, Merge.values()),
                orAll(runtimes, SolverRuntime.values()),
                counts);
        Comparison comparison;
        try (Progress progress = new Progress(console, "solving", false);
                ComparisonRunner runner = new ComparisonRunner(
                        request, variants, settings.options(), settings.section(), progress::set)) {
            comparison = repeat != null
                    ? runner.run(repeat)
                    : runner.run(
                            seconds == null
                                    ? ComparisonRunner.USUAL_BUDGET
                                    : Duration.ofMillis((long) (1000 * seconds)));
        }
        String size = Solution.count(read.labels().size(), "vertex", "vertices") + ", "
                + Solution.count(Solution.edges(read.files()), "edge", "edges");
        if (page == null || !page.isStandard()) {
            console.print(
                    json
                            ? ComparisonReport.json(comparison)
                            : ComparisonReport.text(comparison) + "\n\n" + Solution.describe(read) + "graph    "
                                    + size);
        }
        if (page != null) {
            String names = files.stream().map(file -> new File(file).getName()).collect(Collectors.joining(", "));
            page.write(console, HtmlReport.render(comparison, names + ": " + size));
        }
    }

    private void checkUsage() {
        if (repeat != null && repeat < 1) {
            throw Exit.usage("--repeat must be at least 1, not " + repeat);
        }
        if (seconds != null && repeat != null) {
            throw Exit.usage("give either --repeat or --seconds");
        }
        if (seconds != null && !(seconds > 0 && seconds <= 1e6)) {
            throw Exit.usage("--seconds must be above 0 and at most 1000000, not " + seconds);
        }
    }

    private List<Integer> workerCounts() {
        int processors = SolverOptions.defaults().workers();
        List<Integer> counts = workers.isEmpty()
                ? IntStream.concat(
                                IntStream.of(processors),
                                IntStream.iterate(
                                        1,
                                        count -> count <= Math.min(2 * processors, SolverOptions.MAX_WORKERS),
                                        count -> 2 * count))
                        .boxed()
                        .toList()
                : workers;
        return counts.stream()
                .map(count -> settings.options().withWorkers(count).workers())
                .toList();
    }

    private static <E> List<E> orAll(List<E> chosen, E[] all) {
        return chosen.isEmpty() ? List.of(all) : chosen;
    }
}
