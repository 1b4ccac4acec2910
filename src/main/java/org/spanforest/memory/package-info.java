/**
 * Internal: how much of the heap can be used, and the error for too little. Start at
 * {@link org.spanforest.memory.Heap}.
 */
@NullMarked
package org.spanforest.memory;

import org.jspecify.annotations.NullMarked;
