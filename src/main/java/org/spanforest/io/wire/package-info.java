/**
 * Internal: text, options and reports as bytes, for other machines and for stored forests. Start at
 * {@link org.spanforest.io.wire.Wire}.
 */
@NullMarked
package org.spanforest.io.wire;

import org.jspecify.annotations.NullMarked;
