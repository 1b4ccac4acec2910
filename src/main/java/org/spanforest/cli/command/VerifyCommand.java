package org.spanforest.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.spanforest.analysis.DistancesVerifier;
import org.spanforest.analysis.Flaw;
import org.spanforest.analysis.Verifier;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.graph.Edge;
import org.spanforest.graph.Graph;
import org.spanforest.io.ClaimedForest;
import org.spanforest.io.GraphReadException;
import org.spanforest.io.LabeledDistances;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;
import org.spanforest.text.Escapes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Check that a file holds an optimal spanning forest of a graph.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class VerifyCommand extends Subcommand {
    @Parameters(
            arity = "2..*",
            paramLabel = "GRAPH... FOREST",
            hideParamSyntax = true,
            description = "The graph's files, then the forest's. The options below are for the graph.")
    List<String> files = new ArrayList<>();

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Override
    public void run(Console console) throws IOException {
        if (Collections.frequency(files, ReadFlags.STANDARD_STREAM) > 1) {
            throw Exit.usage("standard input can be read only once");
        }
        LabeledInput graph = reading.read(files.subList(0, files.size() - 1), console);
        String name = files.get(files.size() - 1);
        ClaimedForest claimed = readForest(name, graph.labels(), console);
        Optional<Flaw> flaw = check(graph, claimed);
        if (flaw.isPresent()) {
            Optional<ClaimedForest> asTheGraph = readAsTheGraph(name, graph.labels(), console)
                    .filter(other -> check(graph, other).isEmpty());
            flaw = asTheGraph.isPresent() ? Optional.empty() : flaw;
            claimed = asTheGraph.orElse(claimed);
        }
        String kind = reading.maximum ? "maximum" : "minimum";
        if (flaw.isPresent()) {
            throw Exit.failed(name + " is not a " + kind + " spanning forest: " + explain(flaw.get(), claimed));
        }
        long edges = claimed.edges().edgeCount();
        console.print(Solution.describe(graph) + "ok       " + Escapes.oneLine(name) + " is a " + kind
                + " spanning forest: " + Solution.count(edges, "edge", "edges") + ", "
                + Solution.count(graph.labels().size() - edges, "component", "components"));
    }

    private Optional<Flaw> check(LabeledInput graph, ClaimedForest claimed) {
        if (graph instanceof LabeledDistances read) {
            return claimed.hasWeights()
                    ? DistancesVerifier.verifyRounded(read.distances(), claimed.edges(), reading.objective())
                    : DistancesVerifier.verifyEnds(read.distances(), claimed.edges(), reading.objective());
        }
        Graph edges = ((LabeledGraph) graph).graph();
        return claimed.hasWeights()
                ? Verifier.verifyRounded(edges, claimed.edges(), reading.objective())
                : Verifier.verifyEnds(edges, claimed.edges(), reading.objective());
    }

    private ClaimedForest readForest(String name, Labels labels, Console console) throws GraphReadException {
        try {
            return ReadFlags.plainReader().readForest(ReadFlags.source(name, console), labels);
        } catch (GraphReadException refused) {
            return readAsTheGraph(name, labels, console).orElseThrow(() -> refused);
        }
    }

    /** A forest that was cut out of the graph's own file has the graph's columns, and needs the same options. */
    private Optional<ClaimedForest> readAsTheGraph(String name, Labels labels, Console console) {
        try {
            return Files.isRegularFile(Path.of(name))
                    ? Optional.of(
                            reading.reader().withSkipMissing(false).readForest(ReadFlags.source(name, console), labels))
                    : Optional.empty();
        } catch (GraphReadException hasOtherColumns) {
            return Optional.empty();
        }
    }

    private static String explain(Flaw flaw, ClaimedForest claimed) {
        boolean fromForest = flaw.kind() == Flaw.Kind.NOT_IN_GRAPH || flaw.kind() == Flaw.Kind.CYCLE;
        String witness = name(flaw.witness(), claimed, claimed.hasWeights() || !fromForest);
        return switch (flaw.kind()) {
            case NOT_IN_GRAPH ->
                "its edge " + witness
                        + flaw.replaces()
                                .map(inGraph -> " has another weight in the graph: " + inGraph.weight())
                                .orElse(" is not in the graph");
            case CYCLE -> "its edge " + witness + " closes a cycle";
            case NOT_SPANNING -> "it does not span the graph, whose edge " + witness + " joins two of its trees";
            case NOT_OPTIMAL ->
                "the edge " + witness + " would improve it, in place of "
                        + name(flaw.replaces().orElseThrow(), claimed, true);
        };
    }

    private static String name(Edge edge, ClaimedForest claimed, boolean weighted) {
        return claimed.label(edge.source()) + " -- " + claimed.label(edge.target())
                + (weighted ? " (weight " + edge.weight() + ")" : "");
    }
}
