/** Internal: what all subjects share, which is columns of numbers, the distances of pairs, and text. */
@NullMarked
package org.spanforest.common;

import org.jspecify.annotations.NullMarked;
