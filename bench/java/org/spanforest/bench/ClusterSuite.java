package org.spanforest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.spanforest.bench.Shards.Run;
import picocli.CommandLine.Command;

@Command(name = "cluster", description = "Bytes sent and each stage's time, with real nodes on loopback.")
final class ClusterSuite implements Callable<Void> {
    private static final int PASSES = 5;

    private final List<Process> nodes = new ArrayList<>();
    private final Table table = new Table(
            Shards.TITLE, "sent, MB", "fold, ms", "transfer, ms", "merge, ms", "job, ms", "--stream, ms", "ratio");

    @Override
    public Void call() throws Exception {
        try (Scratch scratch = new Scratch()) {
            Shards shards = Shards.writeTo(scratch.folder());
            String seed = startNode(scratch);
            measure("1 node", shards, seed);
            startNode(scratch, "--join", seed);
            measure("2 nodes", shards, seed);
            table.print();
        } finally {
            nodes.forEach(Process::destroyForcibly);
        }
        return null;
    }

    private void measure(String title, Shards shards, String seed) throws Exception {
        List<Run> streamed = new ArrayList<>();
        List<Run> jobs = new ArrayList<>();
        for (int pass = 0; pass < PASSES; pass++) {
            streamed.add(shards.solve("--stream"));
            jobs.add(shards.solve("--cluster=" + seed));
            assertThat(jobs.get(pass).total()).isEqualTo(streamed.get(pass).total());
        }
        Run job = Run.median(jobs);
        Run local = Run.median(streamed);
        JsonNode stages = job.report().required("cluster");
        table.add(
                title,
                stages.required("bytes").asLong() / 1e6,
                stages.required("foldMillis"),
                stages.required("transferMillis"),
                stages.required("mergeMillis"),
                job.millis(),
                local.millis(),
                job.millis() / local.millis());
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
