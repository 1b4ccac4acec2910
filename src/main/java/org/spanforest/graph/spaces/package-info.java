/**
 * Internal: the distances of all pairs of some points, a matrix or a function. Start at
 * {@link org.spanforest.graph.spaces.Space}.
 */
@NullMarked
package org.spanforest.graph.spaces;

import org.jspecify.annotations.NullMarked;
