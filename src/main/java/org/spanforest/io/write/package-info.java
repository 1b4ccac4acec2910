/** Internal: the formats that are written, and replacing a file safely. Start at {@code EdgePrinter}. */
@NullMarked
package org.spanforest.io.write;

import org.jspecify.annotations.NullMarked;
