/**
 * Internal: the command line's side of an Akka cluster: {@link org.spanforest.cli.cluster.NodeProcess} for
 * {@code node}, and {@link org.spanforest.cli.cluster.ClusterClient} for {@code solve --cluster}.
 */
@NullMarked
package org.spanforest.cli.cluster;

import org.jspecify.annotations.NullMarked;
