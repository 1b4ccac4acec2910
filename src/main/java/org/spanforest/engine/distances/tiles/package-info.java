/**
 * Internal: weighs all pairs a tile at a time, and folds them into the forest. Start at
 * {@link org.spanforest.engine.distances.tiles.TileFold}.
 */
@NullMarked
package org.spanforest.engine.distances.tiles;

import org.jspecify.annotations.NullMarked;
