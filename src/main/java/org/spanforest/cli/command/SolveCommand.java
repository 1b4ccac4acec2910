package org.spanforest.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolveException;
import org.spanforest.SolverOptions;
import org.spanforest.cli.cluster.ClusterClient;
import org.spanforest.cli.flags.ForestFlags;
import org.spanforest.cli.flags.InputFiles;
import org.spanforest.cli.flags.PictureFlags;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.cli.flags.ReportFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.ForestOutput;
import org.spanforest.cli.output.Logging;
import org.spanforest.cli.output.Output;
import org.spanforest.cli.output.RowsOutput;
import org.spanforest.graph.Forest;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.SourceRows;
import org.spanforest.memory.HeapShortage;
import org.spanforest.stream.fold.Failures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Find a graph's minimum spanning forest.", sortOptions = false, abbreviateSynopsis = true)
public final class SolveCommand extends Subcommand.Solving {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Graph files, read as one graph, or one file of points or distances; - is standard input.")
    List<String> files = new ArrayList<>();

    @Mixin
    ReportFlags report = new ReportFlags();

    @Mixin
    ForestFlags writing = new ForestFlags();

    @Mixin
    PictureFlags pictures = new PictureFlags();

    @Option(
            names = "--repeat",
            order = 11,
            paramLabel = "N",
            description = "Solve N times from scratch, and report the median time.")
    int repeat = 1;

    @Option(names = "--stream", order = 12, description = "Fold the edges in batches, for graphs beyond memory.")
    boolean stream;

    @Option(
            names = "--cluster",
            order = 13,
            split = ",",
            paramLabel = "HOST:PORT",
            description =
                    "Solve through any of these nodes; each FILE is a shard, folder or glob in their data folders.")
    @Nullable
    List<String> cluster;

    @Option(
            names = "--allow-missing-nodes",
            order = 14,
            description = "With --cluster: let a folder or glob stand for what the nodes that answer have.")
    boolean allowsMissingNodes;

    @Option(
            names = "--host",
            hidden = true,
            description = "Accepted with --cluster, though no node needs to reach this process.")
    @Nullable
    String host;

    @Override
    Logging.Level quietLevel() {
        return cluster == null ? super.quietLevel() : Logging.Level.WARNINGS;
    }

    @Override
    public void run(Console console) throws IOException {
        SolverOptions options = solving.options();
        checkUsage();
        reading.refuseForPoints(stream, "--stream");
        reading.refuseForPoints(writing.rows, "--rows");
        reading.refuseForPoints(cluster != null, "--cluster");
        Output output = checkedOutput();
        ClusterClient client = cluster == null
                ? null
                : new ClusterClient(
                        cluster,
                        allowsMissingNodes,
                        output == null ? "" : output.fingerprint(),
                        solving.settings.overrides());
        Solution solution;
        if (output != null && writing.rows) {
            solution = solveKeepingRows(output, console, options);
        } else {
            solution = solveAndSave(output, client, console, options);
        }
        if (stream || client != null) {
            console.warn(solution.guesses());
        }
        String summary = report.json
                ? (client == null
                                ? solution.json(options)
                                : solution.json(options).put("cluster", client.json()))
                        .toString()
                : solution.text(options) + (client == null ? "" : "\n" + client.text());
        console.summarise(summary, output != null && output.isStandard());
    }

    private @Nullable Output checkedOutput() throws IOException {
        Output output = new InputFiles(cluster == null ? files : List.of(), solving.settings, pictures.file)
                .output(writing.outputName);
        pictures.check(output, writing.draws(output));
        reading.readsNodes = writing.draws(output) && !stream && cluster == null;
        return output;
    }

    private Solution solveAndSave(
            @Nullable Output output, @Nullable ClusterClient client, Console console, SolverOptions options)
            throws IOException {
        ForestOutput saver = output == null
                ? null
                : new ForestOutput(output, writing, report.bareLabels, pictures, reading, console);
        if (saver != null && (stream || client != null)) {
            saver.prepareForFold();
        }
        Solution solution;
        if (client == null) {
            try (KeptInput input = new KeptInput(files, pictures.colour != null && !stream, reading, console)) {
                solution = solveHere(input.sources, saver, console, options);
            }
        } else {
            solution = client.solve(files, reading, options, console);
        }
        if (saver != null) {
            saver.write(solution.forest(), solution.labels(), null);
        }
        return solution;
    }

    private Solution solveKeepingRows(Output output, Console console, SolverOptions options) throws IOException {
        RowsOutput saver = new RowsOutput(output, report.bareLabels);
        try (SourceRows kept = SourceRows.keep(reading.reader(), ReadFlags.sources(files, console))) {
            Solution solution = solveHere(kept.sources(), null, console, options);
            saver.write(kept, solution.files().get(0).format(), solution.forest(), console);
            return solution;
        }
    }

    private void checkUsage() {
        writing.check();
        if (writing.rows && cluster != null) {
            throw Exit.usage("--rows goes with -o, and not with --cluster");
        }

        if (repeat < 1) {
            throw Exit.usage("--repeat must be at least 1, not " + repeat);
        }
        if (repeat > 1 && (stream || cluster != null)) {
            throw Exit.usage("--repeat needs the graph in memory, so it goes with neither --stream nor --cluster");
        }
        if ((host != null || allowsMissingNodes) && cluster == null) {
            throw Exit.usage((host != null ? "--host" : "--allow-missing-nodes") + " goes with --cluster");
        }
    }

    private Solution solveHere(
            List<GraphSource> sources, @Nullable ForestOutput saver, Console console, SolverOptions options)
            throws GraphReadException {
        BackgroundSolver solver = new BackgroundSolver(options, reading.objective());
        try (solver) {
            return stream
                    ? reading.readSources(sources, console, (reader, all) -> Solution.streamed(solver, reader, all))
                    : solveInMemory(solver, sources, saver, console);
        } catch (GraphReadException | SolveException | OutOfMemoryError failure) {
            boolean isPointsOrMatrix = solver.hadDistances()
                    || (failure.getCause() instanceof HeapShortage shortage && shortage.isForPointsOrMatrix);
            if (stream || isPointsOrMatrix || !Failures.isTooLarge(failure)) {
                throw failure;
            }
            throw Exit.usage(
                    Exit.of(failure).getMessage() + ", or try --stream, which needs memory for the vertices only");
        }
    }

    private Solution solveInMemory(
            BackgroundSolver solver, List<GraphSource> sources, @Nullable ForestOutput saver, Console console)
            throws GraphReadException {
        long start = System.nanoTime();
        LabeledInput read = reading.<LabeledInput>readSources(
                sources, console, writing.rows ? GraphReader::read : GraphReader::readInput);
        console.warn(read.guesses());
        if (saver != null) {
            saver.prepare(read, sources.get(0));
        }
        double readMillis = (System.nanoTime() - start) / 1e6;
        solver.awaitStart();
        List<Double> millis = new ArrayList<>();
        Forest forest;
        do {
            start = System.nanoTime();
            forest = solver.solve(read, console);
            millis.add((System.nanoTime() - start) / 1e6);
        } while (millis.size() < repeat);
        Collections.sort(millis);
        double median = (millis.get((repeat - 1) / 2) + millis.get(repeat / 2)) / 2;
        return new Solution(
                forest, read.labels(), read.files(), read.guesses(), read instanceof LabeledGraph, readMillis, median);
    }
}
