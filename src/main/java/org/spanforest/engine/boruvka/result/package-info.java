/** Internal: turns the chosen edges into a forest. Start at {@code PositionSort}. */
@NullMarked
package org.spanforest.engine.boruvka.result;

import org.jspecify.annotations.NullMarked;
