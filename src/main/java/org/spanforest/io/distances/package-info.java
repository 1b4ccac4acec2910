/** Reads points and matrices. Start at {@link org.spanforest.io.distances.ItemTables}, which tells them from edges. */
@NullMarked
package org.spanforest.io.distances;

import org.jspecify.annotations.NullMarked;
