/** Internal: a class for each format that is read. Start at {@code InputFormat}, then {@code GraphLoader}. */
@NullMarked
package org.spanforest.io.formats;

import org.jspecify.annotations.NullMarked;
