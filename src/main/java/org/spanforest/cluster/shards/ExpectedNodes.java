package org.spanforest.cluster.shards;

import java.util.Set;

/**
 * The nodes that a job should expect, as HOST:PORT, beyond those that Akka's receptionist lists.
 *
 * @param present members that will be listed in a moment, if they are not yet
 * @param absent nodes that were there a while ago, and may have files that no other has
 */
public record ExpectedNodes(Set<String> present, Set<String> absent) {
    public static final ExpectedNodes EMPTY = new ExpectedNodes(Set.of(), Set.of());
}
