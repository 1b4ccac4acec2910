/** Internal: the default algorithm. Start at {@link FilteredBoruvka}. */
@NullMarked
package org.spanforest.engine.boruvka.filtered;

import org.jspecify.annotations.NullMarked;
