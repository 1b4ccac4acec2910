/** Internal: finds a table's separator, header and columns, and reads it. Start at {@code TableReader}. */
@NullMarked
package org.spanforest.io.table;

import org.jspecify.annotations.NullMarked;
