/** Internal: the primitive arrays behind graphs and forests. Start at {@code EdgeColumns}. */
@NullMarked
package org.spanforest.common.columns;

import org.jspecify.annotations.NullMarked;
