/**
 * Internal: Borůvka's algorithm on a k-d tree, for points in few dimensions. Start at
 * {@link org.spanforest.engine.distances.tree.TreeBoruvka}.
 */
@NullMarked
package org.spanforest.engine.distances.tree;

import org.jspecify.annotations.NullMarked;
