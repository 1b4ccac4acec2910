package org.spanforest.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolveRequest;
import org.spanforest.analysis.DensityClusters;
import org.spanforest.analysis.Hdbscan;
import org.spanforest.cli.flags.ReportFlags;
import org.spanforest.cli.output.AssignmentOutput;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Output;
import org.spanforest.graph.Forest;
import org.spanforest.io.Guess;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledInput;
import org.spanforest.text.Escapes;
import org.spanforest.text.JsonObject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Cluster points or a matrix by density, with noise.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class HdbscanCommand extends Subcommand.Solving {
    private static final int SIZES_SHOWN = 10;

    @Parameters(paramLabel = "FILE", description = "Points or a matrix of distances; - is standard input.")
    String file = "";

    @Option(names = "--min-cluster-size", order = 1, paramLabel = "K", description = "At least 2. Default: 5.")
    int minClusterSize = 5;

    @Option(
            names = "--min-samples",
            order = 2,
            paramLabel = "M",
            description = "How many points, with its own, give a point's density. Default: K.")
    @Nullable
    Integer givenSamples;

    @Option(
            names = "--selection",
            order = 3,
            paramLabel = "eom|leaf",
            description = "Choose by excess of mass (default), or the clusters that hold no other.")
    String selection = "eom";

    @Option(names = "--allow-single-cluster", order = 4, description = "Let all the points be one cluster.")
    boolean allowsSingle;

    @Mixin
    ReportFlags report = new ReportFlags();

    @Option(
            names = {"-o", "--output"},
            order = 6,
            paramLabel = "OUT",
            description = "Write vertex,cluster,probability,outlier (.csv, .tsv, .geojson or -), or a picture (.svg).")
    @Nullable
    String outputName;

    @Override
    public List<String> idleOptions() {
        return List.of("--source", "--target", "--weight", "--bipartite", "--maximum", "--algorithm");
    }

    @Override
    public void run(Console console) throws IOException {
        Output output = outputName == null ? null : new Output(outputName, solving.settings.andFile(List.of(file)));
        checkUsage(output);
        int minSamples = Objects.requireNonNullElse(givenSamples, minClusterSize);
        LabeledDistances read;
        AssignmentOutput assignments;
        Forest forest;
        try (BackgroundSolver solver = new BackgroundSolver(solving.options(), reading.objective())) {
            read = reading.readDistances(file, console);
            assignments = output == null ? null : new AssignmentOutput(output, read, report.bareLabels);
            solver.refuseAlgorithm();
            forest = solver.solve(SolveRequest.ofReachability(read.distances(), minSamples), console);
        }
        DensityClusters clusters = Hdbscan.of(forest)
                .withSelection(selection.equals("leaf") ? Hdbscan.Selection.LEAF : Hdbscan.Selection.EXCESS_OF_MASS)
                .withSingleCluster(allowsSingle)
                .cut(minClusterSize);
        if (assignments != null) {
            assignments.write(
                    console,
                    "HDBSCAN",
                    clusters::cluster,
                    List.of(
                            new AssignmentOutput.Column("probability", clusters::probability),
                            new AssignmentOutput.Column("outlier", clusters::outlierScore)));
        }
        console.summarise(summary(read, clusters, minSamples), output != null && output.isStandard());
    }

    private void checkUsage(@Nullable Output output) {
        if (minClusterSize < 2) {
            throw Exit.usage("--min-cluster-size must be at least 2, not " + minClusterSize);
        }
        if (!List.of("eom", "leaf").contains(selection)) {
            throw Exit.usage("--selection must be eom or leaf, not " + Escapes.excerpt(selection));
        }
        if (reading.maximum) {
            throw Exit.usage("--maximum cannot apply to hdbscan, which needs distances and not similarities;"
                    + " for a matrix of correlations, give --one-minus");
        }
        if (output != null && AssignmentOutput.isTable(output)) {
            output.separator();
        }
    }

    private String summary(LabeledInput read, DensityClusters clusters, int minSamples) {
        List<Integer> largest = IntStream.range(0, Math.min(SIZES_SHOWN, clusters.count()))
                .mapToObj(clusters::size)
                .toList();
        if (report.json) {
            return new JsonObject()
                    .put("vertices", clusters.itemCount())
                    .put("clusters", clusters.count())
                    .put("noise", clusters.noiseCount())
                    .put("largest", largest)
                    .put("minClusterSize", minClusterSize)
                    .put("minSamples", minSamples)
                    .put("selection", selection)
                    .put("notes", read.files().get(0).notes())
                    .put(
                            "warnings",
                            read.guesses().stream().map(Guess::toString).toList())
                    .toString();
        }
        String sizes = largest.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(
                        ", ", ", of ", (clusters.count() > SIZES_SHOWN ? " and fewer" : "") + " points"));
        return Solution.describe(read) + "clusters " + clusters.count() + (largest.isEmpty() ? "" : sizes) + "\n"
                + "noise    " + clusters.noiseCount() + " of " + clusters.itemCount() + " points";
    }
}
