package org.spanforest.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.spanforest.analysis.BottleneckPaths;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.graph.Edge;
import org.spanforest.io.LabeledInput;
import org.spanforest.io.Labels;
import org.spanforest.text.Escapes;
import org.spanforest.text.JsonObject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Find the path between two vertices whose heaviest edge is lightest.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class BottleneckCommand extends Subcommand.Solving {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Graph files, read as one graph; - is standard input.")
    List<String> files = new ArrayList<>();

    @Option(names = "--from", order = 1, required = true, paramLabel = "VERTEX", description = "Where the path starts.")
    String from = "";

    @Option(names = "--to", order = 2, required = true, paramLabel = "VERTEX", description = "Where it ends.")
    String to = "";

    @Option(names = "--json", order = 3, description = "Print one JSON object.")
    boolean json;

    @Override
    public void run(Console console) throws IOException {
        try (BackgroundSolver solver = new BackgroundSolver(solving.options(), reading.objective())) {
            LabeledInput read = reading.read(files, console);
            int start = vertex("--from", from, read.labels());
            int end = vertex("--to", to, read.labels());
            BottleneckPaths.Route route = BottleneckPaths.of(solver.solve(read, console))
                    .between(start, end)
                    .orElseThrow(() ->
                            Exit.failed("no path joins " + from + " and " + to + ": they lie in different components"));
            console.print(json ? json(route, read.labels()) : Solution.describe(read) + text(route, read.labels()));
        }
    }

    private static int vertex(String option, String label, Labels labels) {
        return labels.find(label)
                .orElseThrow(() -> Exit.usage(option + " " + Escapes.excerpt(label) + " is not a vertex of the graph"));
    }

    private static JsonObject json(BottleneckPaths.Route route, Labels labels) {
        JsonObject bottleneck = route.bottleneck()
                .map(edge -> new JsonObject()
                        .put("source", labels.unique(edge.source()))
                        .put("target", labels.unique(edge.target()))
                        .put("weight", edge.weight()))
                .orElse(null);
        return new JsonObject()
                .put("path", route.vertices().stream().map(labels::unique).toList())
                .put("weights", route.edges().stream().map(Edge::weight).toList())
                .put("bottleneck", bottleneck);
    }

    private static String text(BottleneckPaths.Route route, Labels labels) {
        String path = route.vertices().stream().map(labels::unique).collect(Collectors.joining(" -- "));
        String worst = route.bottleneck()
                .map(edge -> labels.unique(edge.source()) + " -- " + labels.unique(edge.target()) + " (weight "
                        + edge.weight() + ")")
                .orElse("none");
        return "path     " + Escapes.oneLine(path) + "\nworst    " + Escapes.oneLine(worst);
    }
}
