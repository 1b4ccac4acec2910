/**
 * The processes of a cluster. Start at {@link org.spanforest.cluster.node.Node} and
 * {@link org.spanforest.cluster.node.Client}.
 */
@NullMarked
package org.spanforest.cluster.node;

import org.jspecify.annotations.NullMarked;
