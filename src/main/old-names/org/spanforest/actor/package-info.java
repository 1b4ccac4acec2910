/** Internal: the name that a copy of an earlier {@code reference.conf} gives the supervisor's executor. */
@NullMarked
package org.spanforest.actor;

import org.jspecify.annotations.NullMarked;
