/** Internal: turns the chosen edges into a forest. Start at {@link PositionSort}. */
@NullMarked
package org.spanforest.engine.boruvka.result;

import org.jspecify.annotations.NullMarked;
