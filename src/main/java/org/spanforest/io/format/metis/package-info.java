/**
 * Internal: the adjacency lists of METIS.
 */
@NullMarked
package org.spanforest.io.format.metis;

import org.jspecify.annotations.NullMarked;
