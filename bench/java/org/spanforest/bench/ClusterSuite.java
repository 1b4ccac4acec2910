package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.io.Format;
import org.spanforest.io.GraphWriter;
import picocli.CommandLine.Command;

@Command(name = "cluster", description = "Bytes sent and each stage's time, with real nodes on loopback.")
final class ClusterSuite implements Callable<Void> {
    private static final int SHARDS = 4;
    private static final int PASSES = 3;

    private final List<Process> nodes = new ArrayList<>();

    @Override
    public Void call() throws Exception {
        try (Scratch scratch = new Scratch()) {
            List<String> shards =
                    IntStream.range(0, SHARDS).mapToObj(shard -> shard + ".txt").toList();
            for (int shard = 0; shard < SHARDS; shard++) {
                GraphWriter.of(Format.EDGE_LIST)
                        .write(GraphGenerator.random(1_000_000, 50, shard), scratch.file(shards.get(shard)));
            }
            JsonNode local = solve(scratch, shards, "--stream");
            Table table = new Table(
                    "4 shards of 25M edges, 1M vertices",
                    "sent, MB",
                    "fold, ms",
                    "transfer, ms",
                    "merge, ms",
                    "job, ms");
            String seed = startNode(scratch);
            table.add(measure("1 node", scratch, shards, seed, local));
            startNode(scratch, "--join", seed);
            table.add(measure("2 nodes", scratch, shards, seed, local));
            table.add("no cluster, --stream", "", "", "", "", millis(local));
            table.print();
        } finally {
            nodes.forEach(Process::destroyForcibly);
        }
        return null;
    }

    /** Returns the row of the job with the median time. */
    private static Object[] measure(String title, Scratch scratch, List<String> shards, String seed, JsonNode local)
            throws Exception {
        List<JsonNode> jobs = new ArrayList<>();
        for (int pass = 0; pass < PASSES; pass++) {
            jobs.add(solve(scratch, shards, "--cluster=" + seed));
            assertThat(jobs.get(pass).required("totalWeight")).isEqualTo(local.required("totalWeight"));
        }
        jobs.sort(Comparator.comparingDouble(ClusterSuite::millis));
        JsonNode stages = jobs.get(PASSES / 2).required("cluster");
        return new Object[] {
            title,
            stages.required("bytes").asLong() / 1e6,
            stages.required("foldMillis"),
            stages.required("transferMillis"),
            stages.required("mergeMillis"),
            millis(jobs.get(PASSES / 2))
        };
    }

    private static double millis(JsonNode summary) {
        return summary.required("readMillis").asDouble()
                + summary.required("solveMillis").asDouble();
    }

    private static JsonNode solve(Scratch scratch, List<String> shards, String how) throws Exception {
        ProcessBuilder solve = Programs.spanforest("-Xmx2g", "solve", "--json", how)
                .directory(scratch.folder().toFile());
        solve.command().addAll(shards);
        return Programs.json(solve);
    }

    private String startNode(Scratch scratch, String... options) throws IOException {
        ProcessBuilder command = Programs.spanforest("-Xmx2g", "node", "--port", 0, "--data", scratch.folder())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        command.command().addAll(List.of(options));
        Process node = command.start();
        nodes.add(node);
        String announcement = node.inputReader().readLine();
        assertThat(announcement).endsWith(" is up");
        return announcement.split(" ")[1];
    }
}
