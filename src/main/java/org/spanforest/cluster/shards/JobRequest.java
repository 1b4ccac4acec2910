package org.spanforest.cluster.shards;

import java.util.List;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReader;
import org.spanforest.io.wire.NamedOptions;

/**
 * What a job is to solve.
 *
 * @param names files, folders or globs; none if the job goes on from another
 * @param remaining what that other job has left undone
 * @param namedNodes the nodes that the user has named, which a folder or a glob needs
 * @param allowsMissingNodes whether a folder or a glob may stand for what the nodes that answer have
 * @param outputFingerprint identifies the file that the client will replace, which must be no shard; empty if none
 */
public record JobRequest(
        List<String> names,
        List<JobReport.PlannedShard> remaining,
        List<String> namedNodes,
        boolean allowsMissingNodes,
        NamedOptions reading,
        Objective objective,
        String outputFingerprint) {

    public static JobRequest of(
            List<String> names, boolean allowsMissingNodes, GraphReader reader, Objective objective) {
        return new JobRequest(names, List.of(), List.of(), allowsMissingNodes, NamedOptions.of(reader), objective, "");
    }

    public JobRequest withOutput(String fingerprint) {
        return new JobRequest(names, remaining, namedNodes, allowsMissingNodes, reading, objective, fingerprint);
    }

    public JobRequest withNamedNodes(List<String> nodes) {
        return new JobRequest(names, remaining, nodes, allowsMissingNodes, reading, objective, outputFingerprint);
    }

    JobRequest resumedAt(List<JobReport.PlannedShard> shards) {
        return new JobRequest(List.of(), shards, List.of(), false, reading, objective, outputFingerprint);
    }

    public boolean isResumed() {
        return !remaining.isEmpty();
    }

    /** Returns the names that the nodes are asked for. */
    public List<String> wanted() {
        return isResumed()
                ? remaining.stream().map(JobReport.PlannedShard::name).toList()
                : names;
    }
}
