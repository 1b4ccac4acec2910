/** Internal: how streaming and the cluster reach what a reader hides. Start at {@code IncrementalReader}. */
@NullMarked
package org.spanforest.io.access;

import org.jspecify.annotations.NullMarked;
