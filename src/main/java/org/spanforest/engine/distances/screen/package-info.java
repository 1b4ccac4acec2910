/**
 * Internal: what the tree and the tiles share to pick the near among many points. A
 * {@link org.spanforest.engine.distances.screen.Screen} bounds distances by floats in vector lanes, and
 * {@link org.spanforest.engine.distances.screen.LeastValues} selects the least.
 */
@NullMarked
package org.spanforest.engine.distances.screen;

import org.jspecify.annotations.NullMarked;
