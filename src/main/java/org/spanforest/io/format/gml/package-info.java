/**
 * Internal: the Graph Modelling Language. Start at {@link org.spanforest.io.format.gml.GmlReader}.
 */
@NullMarked
package org.spanforest.io.format.gml;

import org.jspecify.annotations.NullMarked;
