package org.spanforest.cli.command;

import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolveRequest;
import org.spanforest.SolverOptions;
import org.spanforest.cli.flags.DensityFlags;
import org.spanforest.cli.flags.InputFiles;
import org.spanforest.cli.flags.PictureFlags;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.cli.flags.ReportFlags;
import org.spanforest.cli.output.AssignmentOutput;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Drawing;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Output;
import org.spanforest.graph.Forest;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Cluster points, a matrix or a graph by density, with noise.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class HdbscanCommand extends Subcommand.Solving {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "Points or a matrix of distances, or with --graph any number of graph files; - is standard input.")
    List<String> files = new ArrayList<>();

    @Mixin
    DensityFlags density = new DensityFlags();

    @Mixin
    ReportFlags report = new ReportFlags();

    @Mixin
    PictureFlags pictures = new PictureFlags();

    @Option(
            names = "--graph",
            order = 5,
            description = "The input is a graph, in which a missing edge is an infinite distance.")
    boolean graph;

    @Option(
            names = {"-o", "--output"},
            order = 6,
            paramLabel = "OUT",
            description = "Write vertex,cluster,probability,outlier (.csv, .tsv, .geojson or -), or a picture (.svg).")
    @Nullable
    String outputName;

    @Option(
            names = "--rows",
            order = 6,
            description = "With -o: write the input's own rows, with those columns appended.")
    boolean rows;

    @Option(
            names = "--hierarchy",
            order = 7,
            paramLabel = "OUT",
            description = "Write the condensed tree (.csv, .tsv or -), or draw it (.svg).")
    @Nullable
    String hierarchyName;

    @Option(
            names = "--assign",
            order = 8,
            paramLabel = "NEW",
            description = "Give the points of this file a cluster each; -o then writes those.")
    @Nullable
    String newFile;

    @Override
    public List<String> idleOptions() {
        return List.of("--maximum");
    }

    @Override
    public void run(Console console) throws IOException {
        InputFiles inputs = new InputFiles(files, solving.settings, newFile, pictures.file);
        Output output = inputs.output(outputName);
        Output hierarchy = inputs.output(hierarchyName);
        checkInputs();
        checkOutputs(output, hierarchy);
        try (KeptInput written = new KeptInput(
                newFile == null ? files : List.of(newFile), rows || pictures.colour != null, reading, console)) {
            DensityResult result = cluster(written, output, console);
            if (hierarchy != null) {
                result.writeHierarchy(hierarchy, console, report.bareLabels);
            }
            console.summarise(
                    report.json ? result.json() : result.text(),
                    Stream.of(output, hierarchy).anyMatch(any -> any != null && any.isStandard()));
        }
    }

    /** {@code written} is the input whose points the output has. */
    private DensityResult cluster(KeptInput written, @Nullable Output output, Console console) throws IOException {
        SolverOptions options = solving.options();
        try (BackgroundSolver solver = new BackgroundSolver(options, reading.objective())) {
            LabeledInput read = read(newFile == null ? written.sources : ReadFlags.sources(files, console), console);
            LabeledDistances added = newFile == null ? null : readNew(read, written.sources, console);
            LabeledInput shown = added == null ? read : added;
            AssignmentOutput assignments = output == null
                    ? null
                    : new AssignmentOutput(
                            output,
                            shown,
                            report.bareLabels,
                            rows ? written.rows : null,
                            written.drawing(output, pictures, reading, shown, console));
            Forest forest = solver.solve(request(read, solver), console);
            DensityResult result = new DensityResult(read, density, forest);
            if (added != null) {
                result.assign(added, options.workers());
            }
            if (assignments != null) {
                assignments.write(console, "HDBSCAN", result.columns(), added == null ? forest : null);
            }
            return result;
        }
    }

    private LabeledInput read(List<GraphSource> sources, Console console) throws GraphReadException {
        if (!graph) {
            return reading.readDistances(sources, console);
        }
        LabeledInput read = reading.readAndWarn(sources, console, GraphReader::readInput);
        if (read instanceof LabeledDistances items && GRAPH_ACCESS.space(items.distances()) instanceof PointSpace) {
            throw Exit.usage(
                    "the input holds points; leave out --graph, or give --source and --target if its rows are edges");
        }
        return read;
    }

    private LabeledDistances readNew(LabeledInput old, List<GraphSource> sources, Console console)
            throws GraphReadException {
        if (old instanceof LabeledDistances items && GRAPH_ACCESS.space(items.distances()) instanceof PointSpace) {
            return reading.readAndWarn(sources, console, (reader, all) -> reader.readLike(items, all.get(0)));
        }
        throw Exit.usage("--assign needs points with coordinates, and not a matrix");
    }

    private SolveRequest request(LabeledInput read, BackgroundSolver solver) {
        if (read instanceof LabeledGraph edges) {
            return SolveRequest.ofReachability(edges.graph(), density.minSamples());
        }
        solver.refuseAlgorithm();
        return SolveRequest.ofReachability(((LabeledDistances) read).distances(), density.minSamples());
    }

    private void checkInputs() {
        density.check();
        if (reading.maximum) {
            throw Exit.usage("--maximum cannot apply to hdbscan, which needs distances and not similarities;"
                    + " for a matrix of correlations, give --one-minus");
        }
        if (!graph && files.size() > 1) {
            throw Exit.usage("several files go with --graph; points or a matrix must be in one");
        }
        if (graph && newFile != null) {
            throw Exit.usage("--assign needs points with coordinates, so it cannot go with --graph");
        }
    }

    private void checkOutputs(@Nullable Output output, @Nullable Output hierarchy) throws IOException {
        AssignmentOutput.checkName(output, rows);
        pictures.check(output, Drawing.isWanted(output));
        reading.readsNodes = Drawing.isWanted(output);
        if (density.minClusterSizes().size() > 1 && (hierarchy != null || (output != null && output.isSvg()))) {
            throw Exit.usage("a picture, and --hierarchy, show one value of --min-cluster-size");
        }
        if (hierarchy != null && !hierarchy.isSvg()) {
            hierarchy.separator();
        }
        if (output != null && hierarchy != null && output.isSameAs(hierarchy)) {
            throw Exit.usage("-o and --hierarchy must be different files");
        }
    }
}
