/** Internal: what a reader reports of a file, as bytes for other machines. */
@NullMarked
package org.spanforest.io.wire;

import org.jspecify.annotations.NullMarked;
