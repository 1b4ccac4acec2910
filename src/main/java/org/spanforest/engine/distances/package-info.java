/** Internal: the forest of all pairs, by a k-d tree or by tiles. Start at {@code DistancesSolve}. */
@NullMarked
package org.spanforest.engine.distances;

import org.jspecify.annotations.NullMarked;
