/**
 * Internal: gives numbers to the ids and names of vertices, and back. Start at
 * {@link org.spanforest.io.read.vertices.VertexNumberer}.
 */
@NullMarked
package org.spanforest.io.read.vertices;

import org.jspecify.annotations.NullMarked;
