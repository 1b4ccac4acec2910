/** Internal: cuts bytes into lines, fields and numbers. Start at {@code Lines}, then {@code Row}. */
@NullMarked
package org.spanforest.io.scan;

import org.jspecify.annotations.NullMarked;
