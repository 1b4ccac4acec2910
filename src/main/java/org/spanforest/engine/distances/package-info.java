/**
 * Internal: the forest of all pairs. {@link org.spanforest.engine.distances.DistancesSolve} sets duplicates aside, and
 * then chooses {@code tree} or {@code tiles}.
 */
@NullMarked
package org.spanforest.engine.distances;

import org.jspecify.annotations.NullMarked;
