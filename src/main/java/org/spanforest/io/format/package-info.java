/**
 * Internal: what the formats beneath this package share. To add a format, implement
 * {@link org.spanforest.io.format.InputFormat} in a package of its own, and give it a constant in
 * {@link org.spanforest.io.Format}.
 */
@NullMarked
package org.spanforest.io.format;

import org.jspecify.annotations.NullMarked;
