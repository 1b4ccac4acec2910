/**
 * A cluster's jobs, from {@link org.spanforest.shards.ClusterJob}, and the nodes' side, {@link
 * org.spanforest.shards.Holder}.
 */
@NullMarked
package org.spanforest.shards;

import org.jspecify.annotations.NullMarked;
