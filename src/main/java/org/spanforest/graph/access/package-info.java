/**
 * Internal: what the rest of the module may call of the hidden parts of {@code graph}.
 */
@NullMarked
package org.spanforest.graph.access;

import org.jspecify.annotations.NullMarked;
