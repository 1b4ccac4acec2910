/** Reads points and matrices. Start at {@link org.spanforest.io.items.ItemTables}, which tells them from edges. */
@NullMarked
package org.spanforest.io.items;

import org.jspecify.annotations.NullMarked;
