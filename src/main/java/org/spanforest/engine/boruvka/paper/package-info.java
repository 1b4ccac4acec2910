/** Internal: the paper's programs. Start at {@code SequentialBoruvka}, then {@code OwnerScanBoruvka}. */
@NullMarked
package org.spanforest.engine.boruvka.paper;

import org.jspecify.annotations.NullMarked;
