/**
 * A cluster's jobs, from {@link org.spanforest.cluster.shards.ClusterJob}, and the nodes' side, {@link
 * org.spanforest.cluster.shards.ShardServer}.
 */
@NullMarked
package org.spanforest.cluster.shards;

import org.jspecify.annotations.NullMarked;
