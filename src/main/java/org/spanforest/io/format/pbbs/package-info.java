/**
 * Internal: the edge arrays of the Problem Based Benchmark Suite.
 */
@NullMarked
package org.spanforest.io.format.pbbs;

import org.jspecify.annotations.NullMarked;
