/**
 * Internal: what the rest of the module may call of the hidden parts of {@code io}.
 */
@NullMarked
package org.spanforest.io.access;

import org.jspecify.annotations.NullMarked;
