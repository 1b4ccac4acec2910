/**
 * Reads points and matrices. Start at {@link org.spanforest.io.distances.DistancesTables}, which tells them from edges.
 */
@NullMarked
package org.spanforest.io.distances;

import org.jspecify.annotations.NullMarked;
