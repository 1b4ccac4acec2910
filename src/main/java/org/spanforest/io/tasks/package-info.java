/**
 * Internal: runs the blocks of a file in parallel, and hands their results over in order, for reading and writing.
 */
@NullMarked
package org.spanforest.io.tasks;

import org.jspecify.annotations.NullMarked;
