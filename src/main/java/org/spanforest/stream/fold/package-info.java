/** Internal: keeps only the forest of the edges so far, for streaming and the cluster. Start at {@link Fold}. */
@NullMarked
package org.spanforest.stream.fold;

import org.jspecify.annotations.NullMarked;
