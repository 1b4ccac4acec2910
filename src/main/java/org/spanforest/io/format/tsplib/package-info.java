/**
 * Internal: TSPLIB's points and matrices.
 */
@NullMarked
package org.spanforest.io.format.tsplib;

import org.jspecify.annotations.NullMarked;
