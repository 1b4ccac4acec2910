/** Internal: lets this module call what its API classes hide. Start at {@code Accessors}. */
@NullMarked
package org.spanforest.common.access;

import org.jspecify.annotations.NullMarked;
