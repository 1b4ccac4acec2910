package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spanforest.cli.compare.Ratio;
import org.spanforest.cli.compare.Timing;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.graph.Forest;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.io.Format;
import org.spanforest.io.GraphWriter;
import org.spanforest.testing.Solvers;
import picocli.CommandLine.Command;

@Command(name = "stream", description = "solve --stream in small heaps, and against solving in memory.")
final class StreamSuite implements Callable<Void> {
    private static final String SMALL_HEAP = "-Xmx96m -XX:MaxDirectMemorySize=32m";
    private static final String PIPE_HEAP = "-Xmx384m -XX:MaxDirectMemorySize=32m";

    @Override
    public Void call() throws Exception {
        Table table = new Table(
                "Whole process, ms", "in memory", "streamed", "ratio", "small heap", "streamed in it", "ratio");
        try (Scratch scratch = new Scratch()) {
            measure(table, scratch.file("graph.txt"));
        }
        table.print();
        throughPipe();
        return null;
    }

    private static void measure(Table table, Path file) throws Exception {
        GraphWriter.of(Format.EDGE_LIST).write(GraphGenerator.random(100_000, 240, 1), file);
        Set<JsonNode> totals = new HashSet<>();
        List<Timing> times = Turns.time(
                1,
                7,
                Stream.of(
                                Programs.spanforest("", "solve", file, "--json"),
                                Programs.spanforest("", "solve", file, "--json", "--stream"),
                                Programs.spanforest(SMALL_HEAP, "solve", file, "--json", "--stream"))
                        .<Turns.Task>map(program ->
                                () -> totals.add(Programs.json(program).required("totalWeight")))
                        .toList());
        assertThat(totals).hasSize(1);
        table.add(
                "12M edges, 100K vertices",
                times.get(0).median(),
                times.get(1).median(),
                Ratio.of(times.get(1), times.get(0)),
                SMALL_HEAP.split(" ")[0],
                times.get(2).median(),
                Ratio.of(times.get(2), times.get(0)));
    }

    private static void throughPipe() throws Exception {
        long start = System.nanoTime();
        List<Process> pipe = ProcessBuilder.startPipeline(List.of(
                Programs.spanforest("", "generate", "random", "--vertices", 1_000_000, "--degree", 1000, "-o", "-"),
                Programs.spanforest(PIPE_HEAP, "solve", "-", "--json", "--stream")));
        double peakMib = peakResidentMib(pipe.get(1));
        JsonNode summary = new ObjectMapper().readTree(Programs.output(pipe.get(1)));
        double seconds = (System.nanoTime() - start) / 1e9;
        assertThat(summary.required("edges").asLong()).isEqualTo(500_000_000);
        assertThat(summary.required("totalWeight").asLong())
                .isEqualTo(totalOfLightEdges(GraphGenerator.random(1_000_000, 1000, 1)));
        Table table = new Table("Through a pipe", "heap", "peak resident, MiB", "seconds, generating included");
        table.add("500M edges, 1M vertices", PIPE_HEAP.split(" ")[0], peakMib, seconds);
        table.print();
    }

    /** If the lightest edges connect a graph, its forest is theirs, and they fit in memory. */
    private static long totalOfLightEdges(GraphGenerator generator) {
        Graph.Builder light = Graph.builder(generator.vertexCount());
        generator.forEachEdge((source, target, weight) -> {
            if (weight <= 15L * generator.vertexCount()) {
                light.addEdge(source, target, weight);
            }
        });
        Forest forest = Solvers.solve(light.build(), Objective.MINIMUM);
        assertThat(forest.componentCount()).isOne();
        return forest.exactTotalWeight().longValueExact();
    }

    /** Waits for the process. Only Linux tells the figure. */
    private static double peakResidentMib(Process process) throws InterruptedException {
        double peak = Double.NaN;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            try {
                Matcher line = Pattern.compile("VmHWM:\\s*(\\d+)")
                        .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
                peak = line.find() ? Long.parseLong(line.group(1)) / 1024.0 : peak;
            } catch (IOException ended) {
                process.waitFor();
            }
        }
        return peak;
    }
}
