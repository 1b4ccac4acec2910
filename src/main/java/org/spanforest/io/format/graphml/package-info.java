/**
 * Internal: reads GraphML, and copies a part of its edges. Start at
 * {@link org.spanforest.io.format.graphml.GraphmlReader}.
 */
@NullMarked
package org.spanforest.io.format.graphml;

import org.jspecify.annotations.NullMarked;
