/** Internal: the default algorithm. Start at {@code FilteredBoruvka}. */
@NullMarked
package org.spanforest.engine.boruvka.filtered;

import org.jspecify.annotations.NullMarked;
