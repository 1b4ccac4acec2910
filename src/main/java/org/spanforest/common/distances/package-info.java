/** Internal: the distances of all pairs of some points, a matrix or a function. Start at {@code Space}. */
@NullMarked
package org.spanforest.common.distances;

import org.jspecify.annotations.NullMarked;
