/** Internal: how the other packages reach what graphs and forests hide. Start at {@code GraphInternals}. */
@NullMarked
package org.spanforest.graph.access;

import org.jspecify.annotations.NullMarked;
