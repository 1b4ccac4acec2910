package org.spanforest.cli.command;

import static org.spanforest.analysis.access.AnalysisAccess.ANALYSIS_ACCESS;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanforest.analysis.Clusters;
import org.spanforest.analysis.Linkage;
import org.spanforest.analysis.trees.MergeTable;
import org.spanforest.cli.flags.InputFiles;
import org.spanforest.cli.flags.PictureFlags;
import org.spanforest.cli.flags.ReportFlags;
import org.spanforest.cli.output.AssignmentOutput;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Drawing;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Output;
import org.spanforest.graph.Forest;
import org.spanforest.io.GraphReader;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.SourceRows;
import org.spanforest.text.Escapes;
import org.spanforest.text.JsonObject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Cluster a graph's vertices by single linkage.", sortOptions = false, abbreviateSynopsis = true)
public final class LinkageCommand extends Subcommand.Solving {
    private static final int SIZES_SHOWN = 10;
    private static final String[] NEWICK = {"nwk", "newick", "tree"};

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Graph files, read as one graph; - is standard input.")
    List<String> files = new ArrayList<>();

    @Option(names = "--clusters", order = 1, paramLabel = "K", description = "Cut into K clusters.")
    @Nullable
    Integer count;

    @Option(names = "--threshold", order = 2, paramLabel = "W", description = "Join by the edges of weight at most W.")
    @Nullable
    String thresholdText;

    @Mixin
    ReportFlags report = new ReportFlags();

    @Mixin
    PictureFlags pictures = new PictureFlags();

    @Option(
            names = {"-o", "--output"},
            order = 4,
            paramLabel = "OUT",
            description = "Write vertex,cluster (.csv, .tsv, .geojson or -) or the dendrogram (.svg or .nwk).")
    @Nullable
    String outputName;

    @Option(
            names = "--merges",
            order = 5,
            paramLabel = "OUT",
            description = "Write the merge table in SciPy's layout (.csv, .tsv or -).")
    @Nullable
    String mergesName;

    @Option(
            names = "--rising",
            order = 6,
            description = "With --merges: heights that rise, are finite and are not negative, as SciPy needs.")
    boolean rising;

    @Option(
            names = "--map",
            order = 8,
            description = "With -o x.svg: draw the vertices by cluster, not the dendrogram.")
    boolean map;

    @Option(
            names = "--rows",
            order = 4,
            description = "With -o: write a table of points as it is, with the cluster appended.")
    boolean rows;

    @Option(
            names = "--by-size",
            order = 3,
            description = "Number the clusters by falling size, and not by their first vertices.")
    boolean bySize;

    @Override
    public void run(Console console) throws IOException {
        InputFiles inputs = new InputFiles(files, solving.settings, pictures.file);
        Output output = inputs.output(outputName);
        Output merges = inputs.output(mergesName);
        checkUsage(output, merges);
        pictures.check(output, Drawing.isWanted(output));
        reading.readsNodes = Drawing.isWanted(output);
        BigDecimal threshold = thresholdText == null ? null : number(thresholdText);
        try (KeptInput input = new KeptInput(files, rows || pictures.colour != null, reading, console)) {
            cluster(input, threshold, output, merges, console);
        }
    }

    private void cluster(
            KeptInput input,
            @Nullable BigDecimal threshold,
            @Nullable Output output,
            @Nullable Output merges,
            Console console)
            throws IOException {
        LabeledInput read;
        Linkage linkage;
        Drawing drawing;
        AssignmentOutput assignments;
        try (BackgroundSolver solver = new BackgroundSolver(solving.options(), reading.objective())) {
            read = reading.readAndWarn(input.sources, console, GraphReader::readInput);
            drawing = output == null ? null : input.drawing(output, pictures, reading, read, console);
            assignments = output == null || isTree(output)
                    ? null
                    : new AssignmentOutput(output, read, report.bareLabels, rows ? input.rows : null, drawing);
            linkage = Linkage.of(solver.solve(read, console));
        }

        CompletableFuture<MergeTable> table = CompletableFuture.supplyAsync(
                () -> merges == null ? new MergeTable(0) : ANALYSIS_ACCESS.merges(linkage, rising),
                BackgroundSolver::inBackground);
        Clusters clusters = cut(linkage, threshold);
        if (assignments != null) {
            assignments.write(
                    console,
                    "Single linkage",
                    List.of(new SourceRows.Column("cluster", clusters::cluster)),
                    linkage.forest());
        } else if (drawing != null) {
            drawing.writeDendrogram(
                    linkage,
                    clusters,
                    Stream.ofNullable(threshold)
                            .mapToDouble(BigDecimal::doubleValue)
                            .findAny());
        } else if (output != null) {
            output.write(console, linkage.toNewick(read.labels()::unique));
        }
        if (merges != null) {
            writeMerges(merges, console, table.join());
        }
        console.summarise(
                summary(read, linkage.forest(), clusters),
                (output != null && output.isStandard()) || (merges != null && merges.isStandard()));
    }

    private Clusters cut(Linkage linkage, @Nullable BigDecimal threshold) {
        Clusters clusters = threshold != null
                ? linkage.byThreshold(threshold)
                : linkage.byCount(
                        Objects.requireNonNullElse(count, linkage.forest().componentCount()));
        return bySize ? clusters.bySize() : clusters;
    }

    private static BigDecimal number(String text) {
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException malformed) {
            throw Exit.usage(
                    "--threshold must be a number such as 0.2, with a decimal point, not " + Escapes.excerpt(text));
        }
    }

    private void checkUsage(@Nullable Output output, @Nullable Output merges) throws IOException {
        checkCut(output == null ? merges == null : !isTree(output));
        if (output != null && merges != null && output.isSameAs(merges)) {
            throw Exit.usage("-o and --merges must be different files");
        }
        if (rising && merges == null) {
            throw Exit.usage("--rising goes with --merges");
        }
        if (map && !Drawing.isWanted(output)) {
            throw Exit.usage("--map goes with -o and .svg");
        }
        if (rows || (output != null && !isTree(output))) {
            AssignmentOutput.checkName(output, rows);
        }
        if (merges != null) {
            merges.separator();
        }
    }

    private boolean isTree(Output output) {
        return (output.isSvg() && !map) || output.hasExtension(NEWICK);
    }

    private void writeMerges(Output merges, Console console, MergeTable table) {
        char separator = merges.separator().charAt(0);
        merges.writeRows(console, "left,right,weight,size", table.rows(), (text, row) -> {
            text.append(table.left(row))
                    .append(separator)
                    .append(table.right(row))
                    .append(separator)
                    .append(table.height(row))
                    .append(separator)
                    .append(table.size(row))
                    .append('\n');
        });
        if (!rising
                && table.rows() > 0
                && (reading.maximum || table.height(0) < 0 || Double.isInfinite(table.height(table.rows() - 1)))) {
            console.note("spanforest: note: these heights fall, are negative or are infinite, so SciPy will miscut or"
                    + " refuse the table; give --rising");
        }
    }

    private String summary(LabeledInput read, Forest forest, Clusters clusters) {
        List<Integer> largest = IntStream.range(0, clusters.count())
                .map(cluster -> -clusters.size(cluster))
                .sorted()
                .limit(SIZES_SHOWN)
                .mapToObj(size -> -size)
                .toList();
        if (report.json) {
            return new JsonObject()
                    .put("vertices", forest.vertexCount())
                    .put("edges", Solution.edges(read.files()))
                    .put("components", forest.componentCount())
                    .put("clusters", clusters.count())
                    .put("largest", largest)
                    .put("names", Solution.names(read).orElse(null))
                    .put(
                            "notes",
                            read.files().stream()
                                    .flatMap(file -> file.notes().stream())
                                    .toList())
                    .toString();
        }
        return Solution.describeWithNames(read) + "clusters " + clusters.count() + ", of "
                + largest.stream().map(String::valueOf).collect(Collectors.joining(", "))
                + (clusters.count() > SIZES_SHOWN ? " and fewer" : "") + " vertices";
    }

    private void checkCut(boolean needed) {
        if (count != null ? thresholdText != null : thresholdText == null && needed) {
            throw Exit.usage("give either --clusters or --threshold");
        }
    }
}
