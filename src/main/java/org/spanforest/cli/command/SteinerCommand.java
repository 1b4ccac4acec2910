package org.spanforest.cli.command;

import static java.util.Objects.requireNonNull;
import static org.spanforest.graph.access.GraphAccess.GRAPH_ACCESS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolveRequest;
import org.spanforest.SolverOptions;
import org.spanforest.cli.flags.ForestFlags;
import org.spanforest.cli.flags.InputFiles;
import org.spanforest.cli.flags.PictureFlags;
import org.spanforest.cli.flags.ReportFlags;
import org.spanforest.cli.flags.TerminalFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.ForestOutput;
import org.spanforest.cli.output.Output;
import org.spanforest.cli.output.RowsOutput;
import org.spanforest.engine.steiner.SteinerProblem;
import org.spanforest.graph.Distances;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.graph.columns.EdgeColumns;
import org.spanforest.graph.spaces.Space;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphSource;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;
import org.spanforest.memory.Heap;
import org.spanforest.text.Escapes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Connect some vertices by a light tree, and say how good it is.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class SteinerCommand extends Subcommand.Solving {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Graph files, read as one graph; - is standard input.")
    List<String> files = new ArrayList<>();

    @Mixin
    TerminalFlags terminals = new TerminalFlags();

    @Option(
            names = "--effort",
            order = 1,
            paramLabel = "N",
            description = "How much work to do, in proportion; from 1. Default: 10.")
    int effort = SteinerProblem.USUAL_EFFORT;

    @Mixin
    ForestFlags writing = new ForestFlags();

    @Mixin
    PictureFlags pictures = new PictureFlags();

    @Mixin
    ReportFlags report = new ReportFlags();

    @Override
    public List<String> idleOptions() {
        return List.of("--maximum");
    }

    @Override
    public void run(Console console) throws IOException {
        SolverOptions options = solving.options();
        writing.check();
        if (reading.maximum) {
            throw Exit.usage("--maximum cannot apply to steiner, whose tree is as light as possible");
        }
        reading.refuseForPoints(writing.rows, "--rows");
        Output output =
                new InputFiles(files, solving.settings, terminals.file, pictures.file).output(writing.outputName);
        pictures.check(output, writing.draws(output));
        reading.readsNodes = writing.draws(output);
        RowsOutput rows = output != null && writing.rows ? new RowsOutput(output, report.bareLabels) : null;
        ForestOutput saver = output == null || writing.rows
                ? null
                : new ForestOutput(output, writing, report.bareLabels, pictures, reading, console);
        solveAndWrite(output, rows, saver, console, options);
    }

    private void solveAndWrite(
            @Nullable Output output,
            @Nullable RowsOutput rows,
            @Nullable ForestOutput saver,
            Console console,
            SolverOptions options)
            throws IOException {
        try (KeptInput input = new KeptInput(files, writing.rows || pictures.colour != null, reading, console)) {
            SteinerResult result = solve(input.sources, saver, console, options);
            result.warning().ifPresent(warning -> console.note("warning: " + warning));
            if (rows != null) {
                rows.write(
                        requireNonNull(input.rows), result.read().files().get(0).format(), result.tree(), console);
            } else if (saver != null) {
                BitSet marked = new BitSet();
                Arrays.stream(result.terminals()).forEach(marked::set);
                saver.write(result.tree(), result.read().labels(), marked);
            }
            console.summarise(
                    report.json ? result.json(options, effort) : result.text(), output != null && output.isStandard());
        }
    }

    private SteinerResult solve(
            List<GraphSource> sources, @Nullable ForestOutput saver, Console console, SolverOptions options)
            throws IOException {
        try (BackgroundSolver solver = new BackgroundSolver(options, Objective.MINIMUM)) {
            long start = System.nanoTime();
            LabeledInput read = reading.<LabeledInput>readAndWarn(sources, console, (plain, all) -> {
                GraphReader reader = terminals.areGiven() ? plain : plain.withTerminals();
                return writing.rows ? reader.read(all) : reader.readInput(all);
            });
            Graph graph = read instanceof LabeledGraph edges
                    ? edges.graph()
                    : allPairs(((LabeledDistances) read).distances());
            int[] chosen = SteinerProblem.check(
                    GRAPH_ACCESS.columns(graph),
                    terminals.of(read, reading, console),
                    vertex -> Escapes.excerpt(read.labels().unique(vertex)));
            if (saver != null) {
                saver.prepare(read, sources.get(0));
            }
            double readMillis = (System.nanoTime() - start) / 1e6;
            solver.awaitStart();
            start = System.nanoTime();
            Forest tree = solver.solve(SolveRequest.ofSteiner(graph, chosen).withEffort(effort), console);
            return new SteinerResult(read, chosen, tree, readMillis, (System.nanoTime() - start) / 1e6);
        }
    }

    /** A pair that is infinitely far apart is no edge. */
    private static Graph allPairs(Distances items) {
        Space space = GRAPH_ACCESS.space(items);
        if (!Heap.couldHold(Space.pairs(space.size()) * 4 * EdgeColumns.BYTES_PER_EDGE)) {
            throw Exit.usage("steiner takes each pair of points or of a matrix as an edge, and "
                    + Space.pairs(space.size()) + " do not fit the heap; give a list of edges");
        }
        Graph.Builder graph = Graph.builder(space.size());
        for (int first = 0; first < space.size(); first++) {
            for (int second = first + 1; second < space.size(); second++) {
                double weight = space.weight(first, second, false);
                if (weight < Double.POSITIVE_INFINITY && space.isExact()) {
                    graph.addEdge(first, second, (long) weight);
                } else if (weight < Double.POSITIVE_INFINITY) {
                    graph.addEdge(first, second, weight);
                }
            }
        }
        return graph.build();
    }
}
