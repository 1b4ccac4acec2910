/**
 * Internal: what the rest of the module may call of the hidden parts of {@code analysis}.
 */
@NullMarked
package org.spanforest.analysis.access;

import org.jspecify.annotations.NullMarked;
