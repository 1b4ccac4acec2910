/**
 * Internal: what the formats beneath this package share. To add a format, implement
 * {@link org.spanforest.io.format.InputFormat} in a package of its own, give it a constant in
 * {@link org.spanforest.io.Format}, and connect the two in {@link org.spanforest.io.format.InputFormats}.
 */
@NullMarked
package org.spanforest.io.format;

import org.jspecify.annotations.NullMarked;
