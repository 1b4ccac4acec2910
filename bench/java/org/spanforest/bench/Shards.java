package org.spanforest.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.spanforest.generate.GraphGenerator;
import org.spanforest.io.Format;
import org.spanforest.io.GraphWriter;

/** The edge lists on which the cluster and Spark are timed beside {@code --stream}. */
record Shards(Path folder) {
    static final String TITLE = "4 shards of 25M edges, 1M vertices";

    private static final List<String> NAMES =
            IntStream.range(0, 4).mapToObj(shard -> shard + ".txt").toList();

    /** One job's report, its time, and the CPU time of the whole machine meanwhile. */
    record Run(JsonNode report, double millis, double cpuMillis) {
        static Run of(Callable<JsonNode> job) throws Exception {
            CpuTicks ticks = CpuTicks.now();
            long start = System.nanoTime();
            JsonNode report = job.call();
            return new Run(
                    report, (System.nanoTime() - start) / 1e6, CpuTicks.now().workedMillisSince(ticks));
        }

        static Run median(List<Run> runs) {
            return runs.stream()
                    .sorted(Comparator.comparingDouble(Run::millis))
                    .toList()
                    .get(runs.size() / 2);
        }

        long total() {
            return report.required("totalWeight").asLong();
        }
    }

    static Shards writeTo(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (int shard = 0; shard < NAMES.size(); shard++) {
            GraphWriter.of(Format.EDGE_LIST)
                    .write(GraphGenerator.random(1_000_000, 50, shard), folder.resolve(NAMES.get(shard)));
        }
        return new Shards(folder);
    }

    /** Times the launcher's whole process. */
    Run solve(String how) throws Exception {
        ProcessBuilder solve =
                Programs.spanforest("-Xmx2g", "solve", "--json", how).directory(folder.toFile());
        solve.command().addAll(NAMES);
        return Run.of(() -> Programs.json(solve));
    }
}
