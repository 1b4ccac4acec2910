package org.spanforest.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanforest.graph.Graph;
import org.spanforest.graph.Objective;
import org.spanforest.io.Format;
import org.spanforest.io.GraphReader;
import org.spanforest.io.GraphWriter;
import org.spanforest.io.LabeledGraph;
import org.spanforest.io.Labels;

/** Real nodes and clients on loopback, with the settings that ship. Closing kills the processes that it started. */
public final class LocalCluster implements AutoCloseable {
    private static final Pattern VIEW = Pattern.compile("The cluster is now \\[(.*)]|Starting afresh");

    private final Path logs;
    private final List<Cli> processes = new ArrayList<>();

    public LocalCluster(Path logs) {
        this.logs = logs;
    }

    /** Ports below those that outward connections take, so that a restarted node finds its own still free. */
    public static int freePort() {
        return new Random()
                .ints(100, 10_000, 30_000)
                .filter(port -> {
                    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                        return socket.isBound();
                    } catch (IOException taken) {
                        return false;
                    }
                })
                .findFirst()
                .orElseThrow();
    }

    /** Writes shards of random edges, and returns their names. */
    public static List<String> writeShards(Path folder, int count, int edges) throws IOException {
        for (int shard = 0; shard < count; shard++) {
            Graph graph = Graphs.random(20_000, edges, shard);
            GraphWriter.of(Format.CSV)
                    .write(graph, Labels.numbers(graph.vertexCount()), folder.resolve(shard + ".csv"));
        }
        return IntStream.range(0, count).mapToObj(shard -> shard + ".csv").toList();
    }

    /** What one solve of some files writes as CSV. */
    public static String forestOf(List<Path> files) throws IOException {
        LabeledGraph whole = GraphReader.create().read(files.toArray(Path[]::new));
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        GraphWriter.of(Format.CSV).write(Solvers.solve(whole.graph(), Objective.MINIMUM), whole.labels(), csv);
        return csv.toString(UTF_8);
    }

    /** How many nodes a node can reach, itself included, by its log. */
    public static int reach(Cli node) {
        return VIEW.matcher(node.err())
                .results()
                .reduce((earlier, later) -> later)
                .map(view -> view.group(1))
                .map(list -> list.split(",").length)
                .orElse(0);
    }

    public static void signal(Cli process, String name) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.process().pid())
                .start()
                .waitFor();
    }

    public Cli node(int port, Path data, Object... options) throws IOException {
        return start(
                Map.of(),
                Stream.concat(Stream.of("node", "--port", port, "--data", data), Stream.of(options))
                        .toArray());
    }

    /** The forest goes to standard output, and the summary to standard error. */
    public Cli solve(String nodes, List<String> shards) throws IOException {
        return start(
                Map.of(),
                Stream.concat(Stream.of("solve", "--cluster", nodes, "--json", "-o", "-"), shards.stream())
                        .toArray());
    }

    public Cli start(Map<String, String> environment, Object... arguments) throws IOException {
        processes.add(new Cli(logs, List.of(), environment, arguments));
        return processes.get(processes.size() - 1);
    }

    @Override
    public void close() {
        processes.forEach(Cli::close);
    }

    /** Returns some settings over those that the command line's nodes have. */
    public static Config shippedSettings(String overrides) {
        return ConfigFactory.parseString(overrides)
                .withFallback(ConfigFactory.parseFile(new File("config/cluster.conf")));
    }
}
