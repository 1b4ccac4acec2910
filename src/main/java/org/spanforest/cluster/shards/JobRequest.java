package org.spanforest.cluster.shards;

import java.util.List;
import org.spanforest.graph.Objective;
import org.spanforest.io.GraphReader;

/**
 * What a job is to solve.
 *
 * @param literal whether each name is a file's, and never a folder or a glob
 */
public record JobRequest(List<String> names, boolean literal, GraphReader reader, Objective objective) {}
