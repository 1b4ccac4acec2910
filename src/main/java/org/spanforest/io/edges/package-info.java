/** Internal: takes a file's edges from its format's reader, and stores them. Start at {@code EdgeCollector}. */
@NullMarked
package org.spanforest.io.edges;

import org.jspecify.annotations.NullMarked;
