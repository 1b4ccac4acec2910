package org.spanforest.io.edges;

import org.jspecify.annotations.Nullable;
import org.spanforest.common.distances.PointLocations;
import org.spanforest.common.distances.Space;

/**
 * Points or a matrix, as a file gave them.
 *
 * @param locations where the items lie; null for a matrix
 */
public record ParsedDistances(Space space, @Nullable PointLocations locations) {}
