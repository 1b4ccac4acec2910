/**
 * Internal: the primitive arrays behind graphs and forests. Start at {@link org.spanforest.graph.columns.EdgeColumns}.
 */
@NullMarked
package org.spanforest.graph.columns;

import org.jspecify.annotations.NullMarked;
