/**
 * Internal: the formats that are written ({@link org.spanforest.io.write.EdgePrinter}), and how each kind of target is
 * written to ({@link org.spanforest.io.write.Destination}).
 */
@NullMarked
package org.spanforest.io.write;

import org.jspecify.annotations.NullMarked;
