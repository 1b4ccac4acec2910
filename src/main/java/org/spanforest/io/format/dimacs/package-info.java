/**
 * Internal: the graph files of the DIMACS challenges.
 */
@NullMarked
package org.spanforest.io.format.dimacs;

import org.jspecify.annotations.NullMarked;
