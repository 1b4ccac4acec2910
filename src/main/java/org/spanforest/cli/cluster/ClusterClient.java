package org.spanforest.cli.cluster;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spanforest.SolverOptions;
import org.spanforest.cli.command.BackgroundSolver;
import org.spanforest.cli.command.Solution;
import org.spanforest.cli.flags.ReadFlags;
import org.spanforest.cli.output.Console;
import org.spanforest.cli.output.Exit;
import org.spanforest.cli.output.Progress;
import org.spanforest.cluster.ClusterSolver;
import org.spanforest.cluster.node.Client;
import org.spanforest.cluster.node.Endpoint;
import org.spanforest.cluster.shards.ForestCollector;
import org.spanforest.cluster.shards.JobReport;
import org.spanforest.cluster.shards.JobRequest;
import org.spanforest.stream.StreamedForest;
import org.spanforest.text.JsonObject;

/**
 * Runs {@code solve --cluster}, which asks the nodes for one job. It stands apart so that no other run loads its
 * classes.
 */
public final class ClusterClient {
    private static final int NODES_SHOWN = 12;
    private static final int NODES_A_LINE = 4;

    private final List<Endpoint> nodes;
    private final boolean allowsMissingNodes;
    private final String outputFingerprint;
    private final Config overrides;
    private final SortedMap<String, Integer> shardsByNode = new TreeMap<>();
    private ClusterSolver.@Nullable Statistics costs;

    public ClusterClient(List<String> nodes, boolean allowsMissingNodes, String outputFingerprint, Config overrides) {
        this.outputFingerprint = outputFingerprint;
        this.allowsMissingNodes = allowsMissingNodes;
        this.nodes = nodes.stream().map(Endpoint::parse).toList();
        this.overrides = overrides;
    }

    public Solution solve(List<String> shards, ReadFlags reading, SolverOptions options, Console console)
            throws IOException {
        JobRequest request = JobRequest.of(shards, allowsMissingNodes, reading.reader(), reading.objective())
                .withOutput(outputFingerprint);
        long start = System.nanoTime();
        try (BackgroundSolver solver = new BackgroundSolver(options, reading.objective());
                Client client = new Client(nodes, overrides);
                Progress progress = new Progress(console, "folding", true)) {
            ForestCollector collector = new ForestCollector(request, solver::solve);
            Optional<JobReport.Failed> failure = client.run(collector, progress::set);
            if (failure.isPresent()) {
                JobReport.Failed failed = failure.get();
                throw switch (failed.reason()) {
                    case BAD_SHARD, TOO_LARGE -> Exit.usage(failed.message());
                    case NO_NODES, ABORTED ->
                        Exit.failed(failed.message()
                                + (failed.onlyNodesMissing() ? ", or give --allow-missing-nodes" : ""));
                };
            }
            StreamedForest result = collector.finish();
            costs = collector.statistics();
            shardsByNode.putAll(collector.shardsByNode());
            return Solution.folded(result, start, costs.merging());
        } catch (InterruptedException interrupted) {
            throw new InterruptedIOException("interrupted");
        }
    }

    public JsonObject json() {
        ClusterSolver.Statistics job = requireNonNull(costs);
        JsonObject shards = new JsonObject();
        shardsByNode.forEach(shards::put);
        return new JsonObject()
                .put("nodes", job.nodes())
                .put("shardsByNode", shards)
                .put("reassigned", job.reassigned())
                .put("bytes", job.bytes())
                .put("foldMillis", job.folding().toMillis())
                .put("transferMillis", job.transfer().toMillis())
                .put("mergeMillis", job.merging().toMillis());
    }

    public String text() {
        ClusterSolver.Statistics job = requireNonNull(costs);
        return describe(shardsByNode) + "cluster  "
                + Solution.count(job.nodes(), "node", "nodes") + " sent " + job.bytes()
                + " bytes; fold "
                + job.folding().toMillis()
                + " ms, transfer " + job.transfer().toMillis() + " ms, merge "
                + job.merging().toMillis() + " ms; "
                + Solution.count(job.reassigned(), "shard", "shards") + " reassigned";
    }

    /** Says how many shards came from which nodes, the busiest first, in at most four lines. */
    public static String describe(SortedMap<String, Integer> shardsByNode) {
        List<Map.Entry<String, Integer>> busiest = new ArrayList<>(shardsByNode.entrySet());
        busiest.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
        int shown = Math.min(NODES_SHOWN, busiest.size());
        StringBuilder text = new StringBuilder();
        for (int from = 0; from < shown; from += NODES_A_LINE) {
            text.append(busiest.subList(from, Math.min(shown, from + NODES_A_LINE)).stream()
                    .map(node -> node.getValue() + " from " + node.getKey())
                    .collect(Collectors.joining(", ", "shards   ", "\n")));
        }
        int rest = busiest.stream().skip(shown).mapToInt(Map.Entry::getValue).sum();
        return text
                + (rest == 0
                        ? ""
                        : "shards   " + rest + " from "
                                + Solution.count(busiest.size() - shown, "other node", "other nodes") + "\n");
    }
}
