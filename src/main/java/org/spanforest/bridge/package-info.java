/** Internal: how the other packages reach what graphs and forests hide. Start at {@code GraphInternals}. */
@NullMarked
package org.spanforest.bridge;

import org.jspecify.annotations.NullMarked;
