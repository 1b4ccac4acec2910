/**
 * Internal: cuts bytes into lines, fields and numbers. Start at {@link org.spanforest.io.read.scan.Lines}, then
 * {@link org.spanforest.io.read.scan.Row}.
 */
@NullMarked
package org.spanforest.io.read.scan;

import org.jspecify.annotations.NullMarked;
