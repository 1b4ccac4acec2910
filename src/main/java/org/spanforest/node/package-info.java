/** The processes of a cluster. Start at {@link org.spanforest.node.Node} and {@link org.spanforest.node.Client}. */
@NullMarked
package org.spanforest.node;

import org.jspecify.annotations.NullMarked;
