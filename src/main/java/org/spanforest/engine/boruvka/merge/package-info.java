/** Internal: the CAS merge and the lock merge, on Agrona buffers. Start at {@link Merger}. */
@NullMarked
package org.spanforest.engine.boruvka.merge;

import org.jspecify.annotations.NullMarked;
