/**
 * Internal: a forest as a rooted tree ({@link org.spanforest.analysis.trees.Rooting}) and as a table of merges
 * ({@link org.spanforest.analysis.trees.MergeTable}).
 */
@NullMarked
package org.spanforest.analysis.trees;

import org.jspecify.annotations.NullMarked;
