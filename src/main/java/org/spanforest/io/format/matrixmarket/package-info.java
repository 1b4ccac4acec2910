/**
 * Internal: Matrix Market's sparse and dense matrices.
 */
@NullMarked
package org.spanforest.io.format.matrixmarket;

import org.jspecify.annotations.NullMarked;
