package org.spanforest.io.edges;

import org.jspecify.annotations.Nullable;
import org.spanforest.common.distances.Places;
import org.spanforest.common.distances.Space;

/**
 * Points or a matrix, as a file gave them.
 *
 * @param places where the items lie; null for a matrix
 */
public record Items(Space space, @Nullable Places places) {}
