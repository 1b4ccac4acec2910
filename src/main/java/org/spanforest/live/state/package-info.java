/**
 * The arrays behind a live forest. One thread owns them all. An edge is named by its row in the
 * {@link org.spanforest.live.state.EdgeTable}, and rows are in the order of the edges' positions.
 */
@NullMarked
package org.spanforest.live.state;

import org.jspecify.annotations.NullMarked;
