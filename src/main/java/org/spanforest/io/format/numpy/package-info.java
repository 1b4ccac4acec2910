/**
 * Internal: NumPy's arrays of points or of distances. Start at {@link org.spanforest.io.format.numpy.NpyReader}.
 */
@NullMarked
package org.spanforest.io.format.numpy;

import org.jspecify.annotations.NullMarked;
