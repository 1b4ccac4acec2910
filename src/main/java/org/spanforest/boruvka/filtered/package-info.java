/** Internal: the default algorithm. Start at {@code FilteredBoruvka}. */
@NullMarked
package org.spanforest.boruvka.filtered;

import org.jspecify.annotations.NullMarked;
