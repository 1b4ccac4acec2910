/** Internal: the paper's programs. Start at {@link SequentialBoruvka}, then {@link OwnerScanBoruvka}. */
@NullMarked
package org.spanforest.engine.boruvka.paper;

import org.jspecify.annotations.NullMarked;
