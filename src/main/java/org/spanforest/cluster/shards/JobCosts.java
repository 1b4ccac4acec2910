package org.spanforest.cluster.shards;

import java.time.Duration;
import java.util.SortedMap;

/** What a job cost, as the API's statistics say, and how many shards came from each node. */
public record JobCosts(
        SortedMap<String, Integer> shardsByNode,
        int reassigned,
        long bytes,
        Duration folding,
        Duration transfer,
        Duration merging) {}
