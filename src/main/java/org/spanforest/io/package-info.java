/** Reads graph files, and writes forests and graphs. Start at {@link GraphReader} or {@link GraphWriter}. */
@NullMarked
package org.spanforest.io;

import org.jspecify.annotations.NullMarked;
