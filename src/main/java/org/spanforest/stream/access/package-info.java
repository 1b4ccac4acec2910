/**
 * Internal: what the rest of the module may call of the hidden parts of {@code stream}.
 */
@NullMarked
package org.spanforest.stream.access;

import org.jspecify.annotations.NullMarked;
